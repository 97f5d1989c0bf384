#pragma once

#include "isohyet/indices/index_plan.h"
#include "isohyet/maps/surface_layers.h"

/// The pipeline's index stage, which follows the sums. Both functions warn of values that they leave empty.
namespace isohyet {

/// From the whole record's steps x columns to the plan's periods x columns.
Matrix<double> index_series(const IndexPlan& plan, const Matrix<double>& rain_mm, Progress& progress);

/// Maps the index, block by block. `pipeline` is of the whole record; its own sums are not used. It does not close
/// the sink.
void write_index_surface(const IndexPlan& plan, const Pipeline& pipeline, const SurfaceRequest& request,
                         RasterSink& sink, Progress& progress);

}  // namespace isohyet
