#pragma once

#include "framework/arguments.h"
#include "isohyet/sums/calendar.h"

/// The flags that say where days and years begin, and which months count.
namespace isohyet {

/// Declares --year-start, the month in which a year begins, and --months, which restricts the run to a season.
ParameterList year_parameters();
Calendar load_calendar(const Arguments& arguments);

}  // namespace isohyet
