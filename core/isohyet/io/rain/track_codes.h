#pragma once

#include "isohyet/io/rain/rain_tables.h"

namespace isohyet {

/// A track's cells were read before their step was known. This turns those that can only be codes, such as 9999, into
/// failed rows, and counts the depths that are improbable. Returns whether there were codes.
bool drop_codes(Track& track, StepLength step, const RainTables& tables, ReadingTallies& tallies);

}  // namespace isohyet
