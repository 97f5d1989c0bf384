#pragma once

#include <functional>
#include <optional>
#include <string>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The table with a further column, whose cell `cell_of` gives for each row of data.
Table with_column(const Header& header, std::string_view heading,
                  const std::function<std::string(const Row&)>& cell_of);

/// The table with each reading's whole time in its row, if it has a column per hour or per month of a season, or its
/// year or month only in its title. Throws InputError.
std::optional<Table> with_times_in_rows(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
