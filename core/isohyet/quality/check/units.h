#pragma once

#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// Flags runs of steps in which a gauge seems to use another unit, such as tenths of a mm or inches. The neighbours'
/// values in `comparison` must be raw depths, because scaling them to this gauge's long-term mean would hide a gauge
/// that is always in the wrong unit.
std::vector<Flag> wrong_units(const Comparison& comparison);

}  // namespace isohyet
