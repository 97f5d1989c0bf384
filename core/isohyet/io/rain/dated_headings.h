#pragma once

#include "isohyet/io/rain/layout_search.h"

/// Layouts whose headings give the time of a reading, or a part of it. Each function is false for another layout.
namespace isohyet {

/// A row per gauge, with a column per date.
bool try_dates_across(LayoutSearch& search);

/// A column per day of the month, or per month of the year. The dates and the id must have been found.
bool try_calendar_across(LayoutSearch& search);

}  // namespace isohyet
