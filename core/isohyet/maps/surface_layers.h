#pragma once

#include "isohyet/maps/rainfall_surface.h"
#include "isohyet/pipeline/pipeline.h"

namespace isohyet {

/// Directs part of a result that has several values (layers) per cell and period, such as ensemble members or two
/// bounds, to a raster. Layers `first` to `first + count - 1` become `count` bands for each period.
struct LayerSink {
  RasterSink* sink;  ///< the raster to write to; null if this output is not wanted
  std::size_t first = 0;
  std::size_t count = 1;
};

/// Computes `quantity` (rain, standard errors, bounds or ensemble members) on the requested grid, and writes it to the
/// raster sinks a square of cells at a time. It does not close the sinks.
void write_layers(const Pipeline& pipeline, const SurfaceRequest& request, const Quantity& quantity,
                  std::span<const LayerSink> sinks, Progress& progress);

/// Writes the pipeline's rain as a raster, and its standard error too if `sinks` has a sink for that. Unless a rain
/// grid is merged or dry cells are kept dry, it uses the faster BandEstimator.
void write_surface(const Pipeline& pipeline, const SurfaceRequest& request, const SurfaceSinks& sinks,
                   Progress& progress);

}  // namespace isohyet
