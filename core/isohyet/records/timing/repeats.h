#pragma once

#include <functional>
#include <string>

#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// The one depth for a gauge and a time that has two, which may be missing. Throws InputError, with what `describe`
/// gives, if they differ and the convention does not say which counts.
double settle_repeat(double earlier, double later, const Convention& convention, ReadingTallies& tallies,
                     const std::function<std::string()>& describe);

}  // namespace isohyet
