#include "isohyet/quality/check/repeats.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr std::size_t kShortestRepeat = 3;
/// A run of identical readings is flagged as a stuck gauge if the negative logarithm of its probability reaches this
/// value, which is about 1 in 3,000.
constexpr double kEvidence = 8;

/// The distribution of a gauge's depths above zero. Only the first two readings of a run of equal values are counted,
/// so that a stuck gauge does not make its own value look common.
class Depths {
 public:
  explicit Depths(std::span<const float> rain_mm) {
    for (std::size_t step = 0; step < rain_mm.size(); ++step) {
      const bool is_third = step >= 2 && rain_mm[step] == rain_mm[step - 1] && rain_mm[step] == rain_mm[step - 2];
      if (rain_mm[step] > 0 && !is_third) sorted_mm_.push_back(rain_mm[step]);
    }
    std::ranges::sort(sorted_mm_);
  }

  /// The probability that a reading within a factor of two of this depth is exactly this depth.
  double chance_of(float depth_mm) const {
    // With few readings, the chance that a gauge reads exactly this depth comes mostly from a prior. The prior assumes
    // that the gauge's resolution is 1 mm if the depth is a whole number, and otherwise 0.2 mm.
    const double resolution_mm = depth_mm == std::round(depth_mm) ? 1 : 0.2;
    const double prior = std::min(resolution_mm / (1.5 * depth_mm), 0.8);
    constexpr double kPriorReadings = 10;
    constexpr double kOwnReadings = 2;
    return (count(depth_mm, depth_mm) - kOwnReadings + kPriorReadings * prior) /
           (count(depth_mm / 2, depth_mm * 2) - kOwnReadings + kPriorReadings);
  }

 private:
  double count(float least_mm, float most_mm) const {
    return static_cast<double>(std::ranges::upper_bound(sorted_mm_, most_mm) -
                               std::ranges::lower_bound(sorted_mm_, least_mm));
  }

  std::vector<float> sorted_mm_;
};

}  // namespace

std::vector<Flag> repeated_values(std::size_t gauge, std::span<const float> rain_mm, double caution) {
  std::vector<StepRange> spells;
  for (std::size_t first = 0, end = 1; first < rain_mm.size(); first = end++) {
    while (end < rain_mm.size() && rain_mm[end] == rain_mm[first]) ++end;
    if (rain_mm[first] > 0 && end - first >= kShortestRepeat) spells.push_back({first, end});
  }
  if (spells.empty()) return {};
  const Depths depths(rain_mm);
  std::vector<Flag> flags;
  for (const StepRange& spell : spells) {
    const float depth_mm = rain_mm[spell.first];
    if (-std::log(depths.chance_of(depth_mm)) * static_cast<double>(spell.size() - 1) < kEvidence * caution) continue;
    flags.push_back(
        {gauge, Fault::kRepeat, spell, formatted("Reads {} mm {} times in a row.", depth_mm, spell.size())});
  }
  return flags;
}

}  // namespace isohyet
