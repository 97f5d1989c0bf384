#pragma once

#include <string>
#include <vector>

#include "isohyet/sums/aggregation.h"

/// Assigns the time steps of a record to calendar periods, such as days, months and years.
namespace isohyet {

/// The steps of a record that fall in one hour, day, dekad, month, season or year. `start` and `end` are in the gauges'
/// local time, except for an hour, where they are in the record's own time (UTC if it has a time zone).
struct CalendarSum {
  Time start;
  Time end;
  std::size_t month_group = 0;
  std::vector<Aggregation::Term> terms;
  bool whole = false;
};

/// The groups of months that are summed together: one group for each season, a single group for years or the whole
/// record, and otherwise one group for each included month.
std::vector<std::vector<int>> month_groups(SumOver over, const Calendar& calendar);

/// Whether steps of this length can be summed over the periods `over`, which requires that they are no longer than
/// those.
bool can_be_summed(StepLength step, SumOver over, const Calendar& calendar);

/// Whether the record can be summed by year: either its steps are dated and no longer than the part of the year that
/// `calendar` includes, or it holds monthly normals for all the months of that part.
bool can_make_years(const TimeAxis& time, const Calendar& calendar);

/// Whether the chosen hour at which days begin, `calendar.day_start`, can be applied to this record. Steps of whole
/// days cannot be moved, so for them it is true only if they already start at that hour.
bool follows_day_start(const TimeAxis& time, const Calendar& calendar);

/// Returns the calendar periods that the record covers, in time order, each with its steps. For a mean over years,
/// these are the individual years or months to be averaged. `time` must be dated, and `over` must not be kStep.
std::vector<CalendarSum> calendar_sums(const TimeAxis& time, SumOver over, const Calendar& calendar);

}  // namespace isohyet
