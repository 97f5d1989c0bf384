#pragma once

#include "isohyet/io/detect/plan_search.h"

/// Detectors for wide tables, in which the column headings give all or part of each reading's time. Each returns false
/// if the table has a different layout, and throws InputError if it has that layout but is faulty.
namespace isohyet {

/// Detects a table with a column per year, and a row per month or per day of the year.
bool detect_years_across(PlanSearch& search);
/// Detects a table with a row per gauge and a column per date.
bool detect_dates_across(PlanSearch& search);
bool detect_hours_across(PlanSearch& search);
bool detect_days_across(PlanSearch& search);
/// Detects a table with a column per month: all twelve, a season's months, or the months of water years such as
/// 1990/91.
bool detect_months_across(PlanSearch& search);

}  // namespace isohyet
