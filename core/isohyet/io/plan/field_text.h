#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/gauge_ids.h"

/// The gauge or the part of a time that stands in a heading, a label or a name, among other words.
namespace isohyet {

/// As a column of that field would hold it: "4" for the month in "Daily rain, April". Empty if the text has none, or
/// several.
std::string field_in_text(PlanField field, std::string_view text, const GaugeIds& gauges);

/// The id in "T0032", "T0032 (mm)", "rain_T0032" or "sta-1".
std::string gauge_in_heading(std::string_view heading, const GaugeIds& gauges);

/// "Rain07", "d7" and "7" are all day 7; 0 for any other heading.
int day_of_heading(std::string_view key);

/// The minutes since midnight that "H07", "7", "07:00", "0700" or "7h" stands for.
std::optional<int> minutes_of_heading(std::string_view heading);

/// 1990 for "1990/91" and "1990-1991"; 0 for any other text.
int first_of_two_years(std::string_view text);

}  // namespace isohyet
