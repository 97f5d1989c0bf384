#pragma once

#include <optional>
#include <string>

#include "isohyet/io/table/dates.h"

namespace isohyet {

struct NameDate {
  Time time;
  Stamp::Precision precision;
};

/// The first date in the name of a file or band: "2015.04.24", "20240713-230000", "2015114.03", "202001".
std::optional<NameDate> date_in_name(const std::string& name);

/// Compares names in natural order, so that "rain_2" comes before "rain_10".
bool is_before_by_name(const std::string& a, const std::string& b);

/// The number, from 1 to 12, of the first month that is named by a word in `name`. Empty if there is none.
std::optional<int> month_in_name(const std::string& name);

}  // namespace isohyet
