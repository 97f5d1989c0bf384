#pragma once

#include "isohyet/merging/grid_samples.h"

namespace isohyet {

/// A catchment or cell counts as fully covered by a rain grid's data from this fraction of its area up, because its
/// float weights do not sum to exactly 1.
inline constexpr double kWholeCover = 1 - 1e-5;

/// Each place's mean rain from the grid alone, as steps x places, over the part of the place that has data. Warns if
/// places are partly or wholly without data.
Matrix<double> grid_means(const GridSteps& grid, const TimeAxis& time, const Footprints& places, Progress& progress);

}  // namespace isohyet
