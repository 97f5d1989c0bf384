#include "isohyet/records/timing/missing_codes.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"

namespace isohyet {

bool is_missing_code(double number, double rain_mm, double step_seconds) {
  const std::string digits = significant(number, 7);
  const bool repeated =
      digits.front() >= '7' && digits.find_first_not_of(std::string{digits.front(), '.'}) == std::string::npos;
  constexpr std::array<std::string_view, 13> kCodes{"32700",  "32744", "32766", "32767", "65535",  "3276.6", "3276.7",
                                                    "6553.5", "9998",  "99990", "99998", "999990", "999998"};
  if (!(repeated && number >= 88) && std::ranges::find(kCodes, digits) == kCodes.end()) return false;
  // A number with the digits of a missing-value code is taken as one only if it is too large to be rain. That threshold
  // depends on the step's length, since 999.9 mm could really fall in a month, and 8888 mm in a year.
  const double days = step_seconds / 86'400;
  return rain_mm > improbable_rain_mm(step_seconds) ||
         (days <= 1 && std::max(rain_mm, number / 10) >= kSmallestMissingCode) || (days <= 31 && rain_mm >= 8888);
}

bool drop_missing_codes(Track& track, StepLength step, const TimedRecord& record, ReadingTallies& tallies) {
  const double seconds = step.mean_seconds();
  const double improbable_mm = improbable_rain_mm(seconds);
  const TimeSpan selected = record.rules.selected();
  const std::size_t codes = std::erase_if(track.samples, [&](const Sample& sample) {
    if (sample.mm < std::min(improbable_mm, kSmallestMissingCode)) return false;
    const bool is_code = is_missing_code(sample.mm, sample.mm, seconds) ||
                         is_missing_code(sample.mm / track.code_unit_mm, sample.mm, seconds);
    // Record the time of a missing-value code as a logger failure. Do so outside --from and --to too, because the last
    // selected step may extend over it.
    if (is_code) track.logger.failed.push_back(sample.time);
    if ((is_code || sample.mm > improbable_mm) && selected.holds(sample.time)) {
      (is_code ? tallies.codes : tallies.improbable).add([&] {
        return formatted("{}: {} mm", record.place_of(track.series, sample.time), significant(sample.mm, 7));
      });
    }
    return is_code;
  });
  if (codes > 0) std::ranges::sort(track.logger.failed);
  return codes > 0;
}

}  // namespace isohyet
