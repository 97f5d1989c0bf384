#pragma once

#include "isohyet/sums/aggregation.h"

namespace isohyet {

/// The dates for which results are wanted, on the gauges' clock. Both ends are included.
struct DateWindow {
  Time first = Time::min();
  Time last = Time::max();
};

/// The steps that start in the window, in order. The step before them is added if a part of it belongs to a sum that
/// starts in the window, as a week across New Year does. `time` is dated.
std::vector<std::size_t> steps_in(const DateWindow& window, const TimeAxis& time, SumOver over,
                                  const Calendar& calendar);

}  // namespace isohyet
