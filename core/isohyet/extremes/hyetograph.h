#pragma once

#include <cstddef>
#include <span>
#include <vector>

/// Builds a design storm's hyetograph: its depth of rain at each step.
namespace isohyet {

/// Builds a hyetograph by the alternating block method. `steps` are the durations in ascending order, and `depths_mm`
/// their design depths, which must not decrease. Depth follows a power law between durations, and is uniform within the
/// shortest. Blocks are placed alternately either side of the middle, so that each duration has a window with exactly
/// its design depth.
std::vector<double> alternating_blocks(std::span<const std::size_t> steps, std::span<const double> depths_mm);

/// Normalises a storm's temporal pattern to fractions that sum to 1. `numbers` are depths in any unit, or a cumulative
/// curve from 0 to 1 or to 100. Returns an empty vector if a number is negative or all are 0.
std::vector<double> pattern_shares(std::vector<double> numbers);

}  // namespace isohyet
