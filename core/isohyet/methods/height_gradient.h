#pragma once

#include "isohyet/methods/recipe.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// A parameter of any method: the rise of rain for each 100 m, in percent of the rain at the gauges' mean height.
inline constexpr const char* kGradientName = "gradient";

/// `method` applied to readings that are reduced to the gauges' mean height, with each estimate raised to its target's.
std::unique_ptr<Method> with_height_gradient(std::unique_ptr<Method> method, const Recipe& recipe);

/// The record as that method sees it, for fitting. Throws InputError if a gauge has no height.
Records reduced_to_mean_height(Records records, double percent_per_100_m);

}  // namespace isohyet
