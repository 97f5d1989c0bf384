#include "isohyet/sums/date_window.h"

#include <algorithm>
#include <numeric>

#include "isohyet/records/time_zone.h"
#include "isohyet/sums/calendar_sums.h"

namespace isohyet {

std::vector<std::size_t> steps_in(const DateWindow& window, const TimeAxis& time, SumOver over,
                                  const Calendar& calendar) {
  DateWindow own = window;
  if (time.is_in_utc() && own.first != Time::min())
    own.first = own.first_utc.value_or(time.zone->to_utc(own.first).earlier);
  if (time.is_in_utc() && own.last != Time::max()) own.last = own.last_utc.value_or(time.zone->to_utc(own.last).later);
  auto first = static_cast<std::size_t>(std::ranges::lower_bound(time.starts, own.first) - time.starts.begin());
  const auto end = static_cast<std::size_t>(std::ranges::upper_bound(time.starts, own.last) - time.starts.begin());
  if (first >= end) return {};
  if (first > 0 && over != SumOver::kStep && over != SumOver::kRecord && can_be_summed(time.length, over, calendar)) {
    const std::vector<CalendarSum> sums = calendar_sums(time.select({first - 1}), over, calendar);
    if (!sums.empty() && sums.back().start >= (over == SumOver::kHour ? own.first : window.first)) --first;
  }
  std::vector<std::size_t> steps(end - first);
  std::iota(steps.begin(), steps.end(), first);
  return steps;
}

}  // namespace isohyet
