#pragma once

#include "isohyet/merging/merger.h"

namespace isohyet {

/// Merges the grid into zones' series, which come unclipped from the gauges alone. Each zone must have cells.
///
/// The formula is applied to the exact means of its terms. Where that is not the mean of the formula, because it has a
/// product or the grid covers only a part, the difference is taken from a sample of the zone's cells.
void merge_into_zones(const Merger& merger, std::span<const Zone> zones, const Footprints& footprints,
                      Matrix<double>& rain_mm, Progress& progress);

/// Gives cells to the zones of a method that needs only their outlines.
void add_missing_cells(std::span<Zone> zones, const CatchmentLayer& catchments, const Interpolator& interpolator,
                       Progress& progress);

/// The grid alone: each place's mean over the part of it that has data. Warns of those that are not whole.
Matrix<double> grid_means(const GridSteps& grid, const TimeAxis& time, const Footprints& places, Progress& progress);

}  // namespace isohyet
