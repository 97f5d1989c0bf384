#include "isohyet/records/timing/repeats.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {

double settle_repeat(double earlier, double later, const Convention& convention, ReadingTallies& tallies,
                     const std::function<std::string()>& describe) {
  // An earlier conflict between duplicate rows has already made this reading missing.
  if (is_missing(earlier)) return earlier;
  if (std::abs(earlier - later) <= 1e-9 * later) {
    ++tallies.merged;
    // Of two duplicates that differ only by rounding, keep the smaller, so that the order of the rows does not matter.
    return std::min(earlier, later);
  }
  const auto dispute = [&] { return formatted("{} is given twice, as {} and {} mm", describe(), earlier, later); };
  if (convention.repeats == Repeats::kAuto) {
    const bool may_be_log = convention.has_clock && convention.readings == ReadingKind::kAuto;
    throw InputError(
        "{}. Choose which value to keep with {}, last, larger or missing. If another column tells such rows apart, "
        "name it as the time of day ({}) or as the id ({} or {}), or {}.{}{}",
        dispute(), setting("repeats", "first"), setting("time-field"), setting("rain-id-field"),
        setting("series-id-field"), pass("recipe"),
        convention.has_clock && !convention.is_in_utc
            ? Message(" If the time is repeated because daylight saving ended, {}.", pass("time-zone"))
            : "",
        may_be_log ? Message(" If the rows are bucket tips, which should be added up, {}.", pass("readings", "tips"))
                   : "");
  }
  // The wording of the outcome, and the value kept, for each rule for conflicting duplicate readings. Both arrays are
  // indexed by the Repeats enumeration.
  constexpr std::array kOutcomes{"", "the first was kept", "the last was kept", "the larger was kept",
                                 "it was taken as missing"};
  const std::array kept{kMissing, earlier, later, std::max(earlier, later), kMissing};
  const auto choice = static_cast<std::size_t>(convention.repeats);
  tallies.disputed.add([&] { return formatted("{}, and {}", dispute(), kOutcomes.at(choice)); });
  return kept.at(choice);
}

}  // namespace isohyet
