#pragma once

#include <span>
#include <vector>

#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// Flags runs of one repeated depth above zero that are too long to be chance, given how often the gauge reads that
/// depth. Hours of single bucket tips pass, but three days of 12.4 mm do not. It needs no neighbours.
std::vector<Flag> repeated_values(std::size_t gauge, std::span<const float> rain_mm, double caution);

}  // namespace isohyet
