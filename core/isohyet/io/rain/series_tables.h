#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// Reads the series in `tables` onto one time axis. If `gauge_ids` is not empty, only those gauges' series are read,
/// with those ids as names and in that order.
SeriesTable read_series_tables(std::span<const Table> tables, const SeriesSource& source,
                               const std::vector<std::string>& gauge_ids, Progress& progress);

/// Reads the series in `tables` onto one time axis, for gauges with coordinates. The distances between them decide
/// which neighbours are used to split a reading that spans several steps.
SeriesTable read_gauge_series(std::span<const Table> tables, const SeriesSource& source, const SiteLayer& gauges,
                              Progress& progress);

}  // namespace isohyet
