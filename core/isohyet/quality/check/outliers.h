#pragma once

#include <vector>

#include "isohyet/quality/check/zeros.h"

namespace isohyet {

/// Flags depths above an envelope of the world rainfall records for steps of this length. It needs no neighbours.
std::vector<Flag> impossible_depths(std::size_t gauge, std::span<const float> rain_mm, double step_s);

/// Flags readings above zero that are far outside the neighbours' range, and differ from the neighbours far more than
/// this gauge usually does.
std::vector<Flag> outliers(const Comparison& comparison);

/// Flags likely multi-step totals: readings that follow zeros or a gap, and match the neighbours' sum over those steps
/// much better than the neighbours' value for the one step. It looks back up to `most_steps` steps.
std::vector<Flag> accumulations(const Comparison& comparison, const DryChance& chance, std::size_t most_steps);

}  // namespace isohyet
