#pragma once

#include "isohyet/indices/index_plan.h"
#include "isohyet/maps/surface_layers.h"

/// Converts rainfall totals to the SPI or percent of normal, as series or as maps, and warns of values that are left
/// empty.
namespace isohyet {

/// Computes the SPI or percent of normal from `rain_mm`, the whole record as steps x series. Returns a row for each
/// output period of `plan`, and a column for each series.
Matrix<double> index_series(const IndexPlan& plan, const Matrix<double>& rain_mm, Progress& progress);

/// Writes maps of the SPI or percent of normal to `sink`, and leaves it open. `pipeline` must cover the whole record.
/// Its aggregation is ignored, because `plan` lists the rainfall totals to compute.
void write_index_surface(const IndexPlan& plan, const Pipeline& pipeline, const SurfaceRequest& request,
                         RasterSink& sink, Progress& progress);

}  // namespace isohyet
