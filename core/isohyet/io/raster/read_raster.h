#pragma once

#include <memory>
#include <string>

#include "isohyet/space/grid.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// Reads a raster's grid geometry, without its values. Throws InputError if it has no CRS or is not north-up.
Grid read_grid(const std::string& path);

/// Opens a DEM of any CRS and resolution, which is read piece by piece on demand. A height is interpolated bilinearly
/// from the surrounding cells that have data, and is missing if the cell under the point has none. Throws InputError.
std::unique_ptr<Terrain> open_dem(const std::string& path);
/// As open_dem(), but takes the heights to be in `unit`, whatever the file says.
std::unique_ptr<Terrain> open_dem_in(HeightUnit unit, const std::string& path);

}  // namespace isohyet
