#pragma once

#include <optional>

#include "isohyet/io/rain/rain_tables.h"

namespace isohyet {

/// A faster route to the numbers of read_by_intervals, for depths that all have the step of the result: each goes
/// straight to its place. Empty for any other record, and for one with a fault that may be a sign of another kind.
std::optional<RainRead> read_plain_depths(const RainTables& tables, Progress& progress);

}  // namespace isohyet
