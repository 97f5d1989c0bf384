#include "isohyet/calibration/sample.h"

#include <algorithm>

#include "isohyet/base/random.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

constexpr std::size_t kFewestSampled = 100;

std::vector<std::size_t> draw_at_most(std::vector<std::size_t> items, std::size_t most, Random& random) {
  random.shuffle(items);
  items.resize(std::min(items.size(), std::max(kFewestSampled, most)));
  std::ranges::sort(items);
  return items;
}

/// Samples gauges and time steps to fit two budgets: `pairs` of gauges, which bounds the memory, and `products` (pairs
/// x steps), which bounds the time.
ScoredSample sample_within(std::size_t pairs, std::size_t products, std::size_t gauges,
                           std::span<const std::size_t> steps, std::uint64_t seed) {
  Random random(seed);
  ScoredSample sample;
  sample.gauges = draw_at_most(all_indices(gauges), pairs / gauges, random);
  sample.steps = draw_at_most({steps.begin(), steps.end()}, products / (gauges * sample.gauges.size()), random);
  return sample;
}

}  // namespace

ScoredSample ScoredSample::for_search(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed) {
  return sample_within(1'000'000, 2'000'000'000, gauges, steps, seed);
}

ScoredSample ScoredSample::for_polish(std::size_t gauges, std::span<const std::size_t> steps, std::uint64_t seed) {
  return sample_within(5'000'000, 15'000'000'000, gauges, steps, seed);
}

}  // namespace isohyet
