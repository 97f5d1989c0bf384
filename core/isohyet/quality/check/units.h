#pragma once

#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// Stretches in which a gauge reads 10, 25.4 or 100 times its neighbours, or as much less.
/// The consensus must be of plain depths: normals would hide a gauge that is always wrong.
std::vector<Flag> wrong_units(const Comparison& comparison);

}  // namespace isohyet
