#pragma once

#include <span>
#include <vector>

namespace isohyet {

/// A round contour interval: the smallest of 1, 2, 5, 10, 20, ... (or 0.5, 0.2, ...) mm that divides the range from
/// `low_mm` to `high_mm` into at most 12 parts.
double round_interval_mm(double low_mm, double high_mm);

/// The class boundaries for a contour map: the multiples of the interval, from the last at or below `low_mm` to the
/// first at or above `high_mm`. There are at least two, and all but the first and last are isohyets. Throws InputError
/// if there are too many for a map.
std::vector<double> edges_by_interval(double low_mm, double high_mm, double interval_mm);

/// The class boundaries for a contour map with given levels: the levels inside the range, sorted, plus one outer
/// boundary at each end. An outer boundary is the next given level beyond the range, or else the range's own end.
std::vector<double> edges_by_levels(double low_mm, double high_mm, std::span<const double> levels_mm);

}  // namespace isohyet
