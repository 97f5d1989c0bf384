#pragma once

#include <string>

#include "isohyet/space/grid.h"

namespace isohyet {

/// The grid with its CRS resolved: `given` if that is known, or else the file's own, or else one inferred from the
/// coordinates (that of the German radar product RADOLAN, or longitude and latitude). The CRS stays unknown if none
/// fits. Sets `note` if anything was assumed.
Grid georeferenced_grid(Grid grid, const Crs& given, std::string& note);
/// Whether a grid with no CRS can be recognised from its cell size and alignment as the grid of a known rain product.
/// Only RADOLAN, the German radar product, is recognised.
bool matches_known_product_grid(Grid grid);

}  // namespace isohyet
