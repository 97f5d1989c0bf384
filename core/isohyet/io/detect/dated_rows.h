#pragma once

#include "isohyet/io/detect/plan_search.h"

/// Detectors for layouts in which each row holds the complete date and time of its readings.
namespace isohyet {

/// Detects a table with a date in each row, and either a column per gauge or a row per reading. As the fallback
/// detector it never returns false, but throws InputError for a table that it cannot read.
bool detect_dated_rows(PlanSearch& search);

/// Detects a table that is named after one gauge, but whose rain heading (such as "P") is also the id of another gauge.
/// It proposes reading that column as the rain of the gauge that the table is named after.
bool detect_rain_heading_matching_gauge_id(PlanSearch& search);

/// Finds the rain columns, once the date and gauge-id columns are known. Throws InputError if the rain columns are
/// missing or ambiguous.
void find_readings_of_rows(PlanSearch& search);

/// Whether the table has a rain column beside other weather variables or quality flags, which suggests one station's
/// data rather than a column per gauge.
bool is_single_station_weather(const PlanSearch& search);

}  // namespace isohyet
