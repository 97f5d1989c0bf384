#pragma once

#include <span>

#include "isohyet/base/progress.h"
#include "isohyet/space/raster.h"
#include "isohyet/space/shape.h"

namespace isohyet {

/// Writes one band for each shape, with the fraction of each cell that the shape covers. The shapes must be in the
/// grid's CRS.
void write_coverage(std::span<const Shape> shapes, const Grid& grid, RasterSink& sink, Progress& progress);

}  // namespace isohyet
