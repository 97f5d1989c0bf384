#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isohyet {

/// The readings that a search scores: all of them, unless the record is too large to score thousands of times.
/// Each is still estimated from the whole network.
struct ScoredSample {
  /// For the optimiser. A sample only past 1,000 gauges, or 2 billion gauge pairs x steps.
  static ScoredSample for_search(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);
  /// A larger one, for the few evaluations of a last polish.
  static ScoredSample for_polish(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed);

  std::vector<std::size_t> gauges;
  std::vector<std::size_t> steps;
};

}  // namespace isohyet
