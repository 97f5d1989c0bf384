#pragma once

#include "isohyet/io/rain/rain_tables.h"
#include "isohyet/records/resample.h"

namespace isohyet {

/// Reads any record: each reading becomes a depth over an interval, and those are summed and split to common steps.
/// Frees the surveys' rows on the way.
RainRead read_by_intervals(RainTables& tables, const ColumnDistance& distance_m, Progress& progress);

}  // namespace isohyet
