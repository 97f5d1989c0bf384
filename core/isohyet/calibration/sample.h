#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isohyet {

/// The gauges and time steps on which an optimiser measures the error: all of them, or a random sample if the record is
/// too large to score thousands of times. A sampled gauge is still estimated from the whole network.
struct ScoredSample {
  /// The sample for the main search. It is the whole record up to 1,000 gauges and 2 billion gauge pairs x time steps.
  static ScoredSample for_search(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);
  /// A larger sample for the final Nelder-Mead refinement, which needs only a few evaluations.
  static ScoredSample for_polish(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);

  std::vector<std::size_t> gauges;
  std::vector<std::size_t> steps;
};

}  // namespace isohyet
