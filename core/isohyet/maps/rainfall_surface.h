#pragma once

#include "isohyet/methods/interpolator.h"
#include "isohyet/space/raster.h"
#include "isohyet/space/shape.h"
#include "isohyet/space/terrain.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

class StepCorrection;

struct SurfaceRequest {
  Grid grid;
  /// The area to map, in the grid's CRS. Cells that it does not touch are written as no-data. Empty to map every cell.
  Shape mask;
  /// The source of the cells' heights. It is required if the method uses heights, and may otherwise be null.
  const Terrain* terrain = nullptr;
  /// The correction that merges a rain grid, such as radar, with the gauges. Null if there is no merge. Only the
  /// write_surface() below reads it, since a Pipeline holds its own.
  const StepCorrection* correction = nullptr;
  /// Whether cells outside the terrain's coverage are written as no-data, rather than given a height from nearby
  /// gauges. It matters only if the method uses heights.
  bool ends_with_terrain = false;
};

struct SurfaceSinks {
  RasterSink& rain;
  /// Receives the map of standard errors; null if they are not wanted. They are available for single steps only, not
  /// for sums, because the errors of different steps are correlated.
  RasterSink* standard_error = nullptr;
};

/// Writes a raster band of interpolated rain for each period of `aggregation`, a square of cells at a time, so memory
/// does not grow with the grid. It does not close the sinks.
void write_surface(const Interpolator& interpolator, const Aggregation& aggregation, const SurfaceRequest& request,
                   const SurfaceSinks& sinks, Progress& progress);

}  // namespace isohyet
