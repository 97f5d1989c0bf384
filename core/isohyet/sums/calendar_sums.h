#pragma once

#include <string>
#include <vector>

#include "isohyet/sums/aggregation.h"

/// Lays the steps of a record on the periods of a calendar.
namespace isohyet {

/// The part of a record that falls in one hour, day, dekad, month, season or year. Its times are on the gauges' clock,
/// but for those of an hour, which are on the record's.
struct CalendarSum {
  Time start;
  Time end;
  std::size_t month_group = 0;
  std::vector<Aggregation::Term> terms;
  bool whole = false;
};

/// The months that are summed together: each alone, those of a season, or all that count.
std::vector<std::vector<int>> month_groups(SumOver over, const Calendar& calendar);

/// Whether the steps are no longer than the periods.
bool can_be_summed(StepLength step, SumOver over, const Calendar& calendar);

/// Whether the steps can be summed by year: they are dated and short enough, or normals of all the months that count.
bool can_make_years(const TimeAxis& time, const Calendar& calendar);

/// Whether days can start at the calendar's hour. Steps of whole days keep their own.
bool follows_day_start(const TimeAxis& time, const Calendar& calendar);

/// In the order of time; for a mean, the sums that it is of. `time` is dated, and `over` is not kStep.
std::vector<CalendarSum> calendar_sums(const TimeAxis& time, SumOver over, const Calendar& calendar);

}  // namespace isohyet
