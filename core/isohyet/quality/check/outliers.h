#pragma once

#include <vector>

#include "isohyet/quality/check/zeros.h"

namespace isohyet {

/// Depths above the greatest ever measured in a step of this length. It needs no neighbours.
std::vector<Flag> impossible_depths(std::size_t gauge, std::span<const float> rain_mm, double step_s);

/// Readings above zero that are far outside the neighbours' range, and far beyond the gauge's usual disagreement.
std::vector<Flag> outliers(const Comparison& comparison);

/// Readings that follow zeros or a gap, and match the neighbours' sum over those steps much better than their own.
/// They are sought up to `most_steps` back.
std::vector<Flag> accumulations(const Comparison& comparison, const DryChance& chance, std::size_t most_steps);

}  // namespace isohyet
