#pragma once

#include <optional>

#include "isohyet/io/rain/rain_tables.h"
#include "isohyet/records/resample.h"

namespace isohyet {

/// Runs the second pass over the rain tables. If all readings are depths at the result's step, a fast route stores them
/// directly. Any other record is summed and split to common steps, and the surveys' row data is freed along the way.
RainRead read_rain(RainTables& tables, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
