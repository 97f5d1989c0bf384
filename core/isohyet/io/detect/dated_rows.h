#pragma once

#include "isohyet/io/detect/plan_search.h"

/// Layouts in which each row gives the whole time of its readings.
namespace isohyet {

/// With a column per gauge, or a row per reading. Always true: it throws InputError for a table that it cannot read.
bool detect_dated_rows(PlanSearch& search);

/// The rival reading of a table that is named after a gauge, and whose column of rain is headed like another, such as
/// P.
bool detect_rain_headed_like_a_gauge(PlanSearch& search);

/// Finds the columns of rain, once the dates and the id are known. Throws InputError.
void find_readings_of_rows(PlanSearch& search);

/// Whether rain stands beside other quantities, or beside its flags.
bool is_weather_of_one_gauge(const PlanSearch& search);

}  // namespace isohyet
