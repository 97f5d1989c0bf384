#pragma once

#include <optional>

#include "isohyet/io/rain/rain_tables.h"
#include "isohyet/records/resample.h"

namespace isohyet {

/// The second pass. Depths that all have the step of the result go straight to their places. Any other record is
/// summed and split to common steps, which frees the surveys' rows on the way.
RainRead read_rain(RainTables& tables, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
