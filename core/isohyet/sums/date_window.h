#pragma once

#include "isohyet/sums/aggregation.h"

namespace isohyet {

/// The range of dates for which results are wanted, in the gauges' local time. Both ends are included.
struct DateWindow {
  Time first = Time::min();
  Time last = Time::max();
  /// The same ends in UTC, if the user gave them with an offset.
  std::optional<Time> first_utc;
  std::optional<Time> last_utc;
};

/// Returns the indices of the steps that start within the dates of `window`, in order. The preceding step is included
/// too if part of it belongs to a period of summing (`over`) that starts within them, as with a week that spans New
/// Year. `time` must be dated.
std::vector<std::size_t> steps_in(const DateWindow& window, const TimeAxis& time, SumOver over,
                                  const Calendar& calendar);

}  // namespace isohyet
