#pragma once

#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// The smallest depth in mm that is checked for being a missing-value code, such as 888 or 999.9. A smaller depth is
/// checked only if it is also implausibly large for its time step.
inline constexpr double kSmallestMissingCode = 888;

/// Whether `number` is a missing-value code, such as 8888, 999.9 or 32766: it has the digits of a common code, and is
/// too large to be the rain of a step of this length. `rain_mm` is the number converted to mm.
bool is_missing_code(double number, double rain_mm, double step_seconds);

/// Removes missing-value codes, such as 9999, from a gauge's raw readings (its track) and records their times as logger
/// failures. This could not be done when the cells were read, because the step was not yet known. It also counts
/// implausibly large depths for a warning. Returns whether any code was found.
bool drop_missing_codes(Track& track, StepLength step, const TimedRecord& record, ReadingTallies& tallies);

}  // namespace isohyet
