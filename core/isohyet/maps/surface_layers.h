#pragma once

#include "isohyet/maps/rainfall_surface.h"
#include "isohyet/pipeline/pipeline.h"

namespace isohyet {

/// Sends layers `first` to `first + count - 1` of a quantity, such as ensemble members, to a raster sink. The raster
/// gets `count` bands for each period.
struct LayerSink {
  RasterSink* sink;  ///< null if these layers are not wanted
  std::size_t first = 0;
  std::size_t count = 1;
};

/// Writes any quantity of the pipeline as rasters, block by block. It does not close the sinks.
void write_layers(const Pipeline& pipeline, const SurfaceRequest& request, const Quantity& quantity,
                  std::span<const LayerSink> sinks, Progress& progress);

/// Writes the pipeline's rain as a raster, and its standard error too if `sinks` has a sink for that. Unless a rain
/// grid is merged or dry cells are kept dry, it uses the faster BandEstimator.
void write_surface(const Pipeline& pipeline, const SurfaceRequest& request, const SurfaceSinks& sinks,
                   Progress& progress);

}  // namespace isohyet
