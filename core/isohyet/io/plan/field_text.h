#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/gauge_ids.h"

/// Extracts a gauge id, or a part of a date or time, from free text such as a heading, a label or a file name.
namespace isohyet {

/// Extracts `field` (a gauge id, or a part of a date or time) from free text, in the form that a table cell would hold:
/// the month in "Daily rain, April" is "4". Returns an empty string if the text has no such value, or several.
std::string field_in_text(PlanField field, std::string_view text, const GaugeIds& gauges);

/// Extracts the gauge id from a column heading such as "T0032", "T0032 (mm)", "rain_T0032" or "sta-1".
std::string gauge_in_heading(std::string_view heading, const GaugeIds& gauges);

/// The day number in a normalised heading: "rain07", "d7" and "7" all give 7. Returns 0 for any other heading.
int day_of_heading(std::string_view key);

/// The time of day in a heading such as "H07", "7", "07:00", "0700" or "7h", in minutes since midnight.
std::optional<int> minutes_of_heading(std::string_view heading);

/// The first year of a split year such as "1990/91" or "1990-1991", or 0 for any other text.
int first_of_two_years(std::string_view text);

}  // namespace isohyet
