#pragma once

#include "isohyet/io/detect/plan_search.h"

/// Detectors of tables whose headings give the time of a reading, or a part of it. Each is false for another layout,
/// and throws InputError for a faulty table of its own.
namespace isohyet {

/// A column per year, and a row for each of its months or days.
bool detect_years_across(PlanSearch& search);
/// A row per gauge, with a column per date.
bool detect_dates_across(PlanSearch& search);
bool detect_hours_across(PlanSearch& search);
bool detect_days_across(PlanSearch& search);
/// All twelve months, those of a season, or those of years such as 1990/91.
bool detect_months_across(PlanSearch& search);

}  // namespace isohyet
