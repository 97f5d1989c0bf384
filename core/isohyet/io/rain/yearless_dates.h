#pragma once

#include <optional>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The table with whole dates, if its rows have dates such as "6/21" or "21-Jun". They start in the year of
/// --first-year or of the title, and run on past New Year. Throws InputError if that year is not known.
std::optional<Table> with_years_in_dates(const Header& header, const SeriesSource& source);

}  // namespace isohyet
