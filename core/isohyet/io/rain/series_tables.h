#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// The series in `tables`, on one time axis. With `gauge_ids`, only theirs, named and ordered as they are.
SeriesTable read_series_tables(std::span<const Table> tables, const SeriesSource& source,
                               const std::vector<std::string>& gauge_ids, Progress& progress);

/// The same for gauges with places, which say whose timing splits a long reading.
SeriesTable read_gauge_series(std::span<const Table> tables, const SeriesSource& source, const SiteLayer& gauges,
                              Progress& progress);

}  // namespace isohyet
