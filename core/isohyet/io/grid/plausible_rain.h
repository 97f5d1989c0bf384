#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/merging/rain_grid.h"

namespace isohyet {

/// Warns if a sample of the maps in a rain grid (which must have dates) is implausibly wet or dry, which usually means
/// that the unit is wrong.
void warn_of_implausible_rain(const RainGrid& source, Progress& progress);

/// A window at the centre of the grid, with at most `side` columns and `side` rows.
Window central_window(const Grid& grid, std::size_t side);

}  // namespace isohyet
