#pragma once

#include <functional>
#include <string>

#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Resolves two readings of the same gauge and time to one depth, or to kMissing, by the rule in `convention.repeats`.
/// Throws InputError if they differ and no rule is set. `describe` gives their location for messages.
double settle_repeat(double earlier, double later, const Convention& convention, ReadingTallies& tallies,
                     const std::function<std::string()>& describe);

}  // namespace isohyet
