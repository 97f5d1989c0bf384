#pragma once

#include <string>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// Finds the header of a rain table, merging a multi-row header into one row. `gauges` is empty if there is no gauge
/// layer.
Header find_rain_header(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
