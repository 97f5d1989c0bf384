#pragma once

#include <string>

#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The header of a rain table, made one row if it has several. `gauges` is empty if there is no gauge layer.
Header find_rain_header(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
