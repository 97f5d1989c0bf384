#pragma once

#include "isohyet/extremes/depth_map.h"
#include "isohyet/maps/memory_raster.h"
#include "isohyet/maps/rainfall_surface.h"

namespace isohyet {

/// Maps the return period of each cell's depth, against the point depths of one duration. `depths` were fitted for
/// `tabulated_return_periods`, and `total` has one band on `grid`. It does not close the sink.
void write_rarity_map(const DepthMap& depths, std::size_t duration, const MemoryRaster& total, const Grid& grid,
                      RasterSink& sink, Progress& progress);

}  // namespace isohyet
