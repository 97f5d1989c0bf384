#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isohyet {

/// The gauges and time steps on which an optimiser measures the error: all of them, or a random sample if the record is
/// too large to score thousands of times. A sampled gauge is still estimated from the whole network.
struct ScoredSample {
  /// Draws the gauges and time steps on which the optimiser's main search measures the error. All are taken if there
  /// are at most 1,000 gauges, and gauge pairs x time steps is at most 2 billion.
  static ScoredSample for_search(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);
  /// Draws the gauges and time steps for the final Nelder-Mead refinement. That needs only a few evaluations of the
  /// error, so it can afford a larger sample than the main search.
  static ScoredSample for_polish(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);

  std::vector<std::size_t> gauges;
  std::vector<std::size_t> steps;
};

}  // namespace isohyet
