#pragma once

#include <optional>

#include "isohyet/io/rain/rain_tables.h"
#include "isohyet/records/resample.h"

namespace isohyet {

/// Parses the readings of the rain tables, whose gauges and times are already known. If all readings are depths at the
/// result's step, a fast route stores them directly. Any other record is summed and split to common steps, and the
/// per-row ids and times in `tables` are freed along the way.
RainRead read_rain(RainTables& tables, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
