#pragma once

#include "isohyet/io/grid/grid_file.h"

namespace isohyet {

/// Resamples a curvilinear grid onto a finer, regular grid of longitude and latitude. `centres` gives the longitude and
/// latitude of each cell of `source`, row by row. Each new cell takes the value of the source cell that contains its
/// centre. Throws InputError.
std::unique_ptr<GridFile> geolocated(std::unique_ptr<GridFile> source, std::vector<Point> centres,
                                     const std::string& path);

}  // namespace isohyet
