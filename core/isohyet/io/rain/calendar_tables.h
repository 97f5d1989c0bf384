#pragma once

#include <optional>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/header.h"

/// Tables that cross years with months or days in another way than a calendar does, rewritten in a plain layout. Each
/// function gives nothing for a table of another kind.
namespace isohyet {

/// Columns of days or months in any order, as pivot tables sort them; or the months of years such as 1990/91.
std::optional<Table> with_calendar_in_order(const Header& header, const GaugeIds& gauges);

/// A column per year, and a row for each of its months or days.
std::optional<Table> with_years_in_rows(const Header& header, const GaugeIds& gauges);

}  // namespace isohyet
