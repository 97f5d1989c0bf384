#pragma once

#include <vector>

#include "isohyet/records/records.h"

namespace isohyet {

/// Each gauge's long-term rainfall as a ratio to the network's, so that a typical gauge has about 1. Gauges are
/// compared step by step, so a gauge that operated only in wet years is not mistaken for a gauge at a wet site.
std::vector<double> relative_wetness(const Records& records);

}  // namespace isohyet
