#pragma once

#include "isohyet/indices/index_plan.h"
#include "isohyet/maps/surface_layers.h"

/// The pipeline's index stage, which converts sums of rain to the SPI or percent of normal. Both functions warn of
/// values that they leave empty.
namespace isohyet {

/// Computes the index from `rain_mm`, the whole record as steps x series. Returns the plan's periods x series.
Matrix<double> index_series(const IndexPlan& plan, const Matrix<double>& rain_mm, Progress& progress);

/// Writes maps of the index to `sink`, block by block, and leaves the sink open. `pipeline` must cover the whole
/// record. The plan's sums are used in place of the pipeline's aggregation.
void write_index_surface(const IndexPlan& plan, const Pipeline& pipeline, const SurfaceRequest& request,
                         RasterSink& sink, Progress& progress);

}  // namespace isohyet
