#pragma once

#include <span>

#include "isohyet/base/matrix.h"
#include "isohyet/space/grid.h"
#include "isohyet/space/shape.h"

namespace isohyet {

/// The exact fraction, from 0 to 1, of each cell of `window` that the polygons cover. The polygons must be in the
/// grid's CRS.
Matrix<double> coverage(std::span<const Polygon> polygons, const Grid& grid, const Window& window);

}  // namespace isohyet
