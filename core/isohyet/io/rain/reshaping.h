#pragma once

#include <functional>
#include <optional>
#include <string>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {

/// With the unit that a row of units gave it.
std::string full_heading(const Header& header, std::size_t column);

/// Starts with the notes. The user's headings are already among the header's names.
RewrittenTable start_reshaped(const Header& header, std::string format);

/// Not a remark, a row of units or the header again.
bool is_row_of_readings(const Header& header, const Row& row);

/// The table with a further column, whose cell `cell_of` gives for each row of data.
Table with_column(const Header& header, std::string_view heading,
                  const std::function<std::string(const Row&)>& cell_of);

/// The table in a plain layout, if it has a column per hour, per year or per month of a season, days or months out of
/// order, or its year or month only in its title. Throws InputError.
std::optional<Table> with_times_in_rows(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
