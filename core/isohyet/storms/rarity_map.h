#pragma once

#include "isohyet/extremes/depth_map.h"
#include "isohyet/maps/memory_raster.h"
#include "isohyet/maps/rainfall_surface.h"

namespace isohyet {

/// Writes a map of the return period of each cell's storm depth, against the point design depths of one duration.
/// `depths` must be fitted for `tabulated_return_periods`, and `total` must have one band on `grid`. The sink is left
/// open.
void write_rarity_map(const DepthMap& depths, std::size_t duration, const MemoryRaster& total, const Grid& grid,
                      RasterSink& sink, Progress& progress);

}  // namespace isohyet
