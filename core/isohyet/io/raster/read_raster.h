#pragma once

#include <memory>
#include <string>

#include "isohyet/space/grid.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// The cells of a raster. Throws InputError if it has no CRS or is not north-up.
Grid read_grid(const std::string& path);

/// A DEM in any CRS and resolution, read a piece at a time as it is needed. A height is bilinear between the
/// cells around the point that have data, and missing if the cell under it has none. Throws InputError.
std::unique_ptr<Terrain> open_dem(const std::string& path);
/// The same, with its values in `unit` whatever the file says.
std::unique_ptr<Terrain> open_dem_in(HeightUnit unit, const std::string& path);

}  // namespace isohyet
