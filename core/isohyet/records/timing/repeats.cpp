#include "isohyet/records/timing/repeats.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {

double settle_repeat(double earlier, double later, const Convention& convention, ReadingTallies& tallies,
                     const std::function<std::string()>& describe) {
  if (is_missing(earlier)) return earlier;  // disputed already
  if (std::abs(earlier - later) <= 1e-9 * later) {
    ++tallies.merged;
    return std::min(earlier, later);  // whichever row comes first
  }
  const auto dispute = [&] { return formatted("{} is given twice, as {} and {} mm", describe(), earlier, later); };
  if (convention.repeats == Repeats::kAuto) {
    const bool may_be_log = convention.has_clock && convention.readings == ReadingKind::kAuto;
    throw InputError(
        "{}. Say which counts: {}, last, larger or missing. If a column tells such rows apart, name it with {}, or as "
        "the ids ({} or {}), or {}.{}{}",
        dispute(), setting("repeats", "first"), setting("time-field"), setting("rain-id-field"),
        setting("series-id-field"), pass("recipe"),
        convention.has_clock && !convention.is_in_utc ? Message(" If clocks went back then, {}.", pass("time-zone"))
                                                      : "",
        may_be_log ? Message(" If they are tips, which add up, {}.", pass("readings", "tips")) : "");
  }
  // In the order of Repeats.
  constexpr std::array kOutcomes{"", "the first was kept", "the last was kept", "the larger was kept",
                                 "it was taken as missing"};
  const std::array kept{kMissing, earlier, later, std::max(earlier, later), kMissing};
  const auto choice = static_cast<std::size_t>(convention.repeats);
  tallies.disputed.add([&] { return formatted("{}, and {}", dispute(), kOutcomes.at(choice)); });
  return kept.at(choice);
}

}  // namespace isohyet
