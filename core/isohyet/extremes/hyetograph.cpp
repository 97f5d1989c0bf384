#include "isohyet/extremes/hyetograph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

/// The rain that each extra time step adds to a design storm between the durations `from` and `to` (in steps), when
/// depth is a power law of duration.
std::vector<double> power_law_blocks(std::size_t from, std::size_t to, double from_mm, double to_mm) {
  const auto log_ratio = [from](std::size_t count) {
    return std::log(static_cast<double>(count) / static_cast<double>(from));
  };
  std::vector<double> blocks_mm(to - from, (to_mm - from_mm) / static_cast<double>(to - from));
  for (std::size_t i = 0; from_mm > 0 && i < blocks_mm.size(); ++i) {
    const auto depth_mm = [&](std::size_t count) {
      return from_mm * std::pow(to_mm / from_mm, log_ratio(count) / log_ratio(to));
    };
    blocks_mm[i] = depth_mm(from + i + 1) - depth_mm(from + i);
  }
  return blocks_mm;
}

/// Shrinks a design hyetograph's per-step depths toward their mean until they lie between `least_mm` and `most_mm`, the
/// per-step depths of the next longer and next shorter durations. Otherwise a window off the storm's centre could
/// exceed its design depth.
void flatten_between(std::span<double> blocks_mm, double most_mm, double least_mm) {
  const double mean_mm = std::reduce(blocks_mm.begin(), blocks_mm.end()) / static_cast<double>(blocks_mm.size());
  double kept = 0;
  if (blocks_mm.front() > mean_mm && mean_mm > blocks_mm.back())
    kept = std::clamp(std::min((most_mm - mean_mm) / (blocks_mm.front() - mean_mm),
                               (mean_mm - least_mm) / (mean_mm - blocks_mm.back())),
                      0.0, 1.0);
  for (double& block_mm : blocks_mm) block_mm = std::lerp(mean_mm, block_mm, kept);
}

}  // namespace

std::vector<double> alternating_blocks(std::span<const std::size_t> steps, std::span<const double> depths_mm) {
  std::vector<double> blocks_mm(steps.front(), depths_mm.front() / static_cast<double>(steps.front()));
  for (std::size_t i = 1; i < steps.size(); ++i) {
    std::vector<double> more_mm = power_law_blocks(steps[i - 1], steps[i], depths_mm[i - 1], depths_mm[i]);
    const double next_mm =
        i + 1 < steps.size() ? (depths_mm[i + 1] - depths_mm[i]) / static_cast<double>(steps[i + 1] - steps[i]) : 0;
    flatten_between(more_mm, blocks_mm.back(), next_mm);
    blocks_mm.insert(blocks_mm.end(), more_mm.begin(), more_mm.end());
  }
  std::vector<double> storm_mm(blocks_mm.size());
  const std::size_t middle = (storm_mm.size() - 1) / 2;
  for (std::size_t count = 1; count <= storm_mm.size(); ++count)
    storm_mm[count % 2 == 0 ? middle + count / 2 : middle - count / 2] = blocks_mm[count - 1];
  return storm_mm;
}

std::vector<double> pattern_shares(std::vector<double> numbers) {
  if (numbers.empty() || std::ranges::min(numbers) < 0 || std::ranges::max(numbers) == 0) return {};
  if (numbers.front() == 0 && (numbers.back() == 1 || numbers.back() == 100) && std::ranges::is_sorted(numbers)) {
    std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
    numbers.erase(numbers.begin());
  }
  const double total = std::reduce(numbers.begin(), numbers.end());
  for (double& number : numbers) number /= total;
  return numbers;
}

}  // namespace isohyet
