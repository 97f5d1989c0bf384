#pragma once

#include <cstddef>
#include <span>
#include <vector>

/// A design storm's depths, step by step.
namespace isohyet {

/// The alternating block method. `steps` are the durations, rising, and `depths_mm` their depths, which never fall.
/// Between two durations the depth follows a power law, and within the shortest the rain is even. The blocks are
/// placed about the middle in the order of their durations, so each duration has a window with exactly its depth.
std::vector<double> alternating_blocks(std::span<const std::size_t> steps, std::span<const double> depths_mm);

/// Each part's share of a storm, from its rain in any unit; or from a running total that goes from 0 to 1 or to 100.
/// Empty if a number is negative or all are 0.
std::vector<double> pattern_shares(std::vector<double> numbers);

}  // namespace isohyet
