#pragma once

#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// A smaller depth is a code only where it is improbable too.
inline constexpr double kLeastCode = 888;

/// Whether a number such as 8888, 999.9 or 32766 cannot be the rain of a step of that length. `rain_mm` is what it
/// would be.
bool is_missing_code(double number, double rain_mm, double step_seconds);

/// A track's cells were read before their step was known. This turns those that can only be codes, such as 9999, into
/// failed rows, and counts the depths that are improbable. Returns whether there were codes.
bool drop_codes(Track& track, StepLength step, const TimedRecord& record, ReadingTallies& tallies);

}  // namespace isohyet
