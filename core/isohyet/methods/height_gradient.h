#pragma once

#include "isohyet/methods/recipe.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The name of a parameter that any method accepts: the increase in rain per 100 m of height, in percent of the rain at
/// the gauges' mean height.
inline constexpr const char* kGradientName = "gradient";

/// Wraps `method` with a linear rain-height gradient: readings are rescaled to the gauges' mean height, interpolated,
/// and then rescaled to each target's height.
std::unique_ptr<Method> with_height_gradient(std::unique_ptr<Method> method, const Recipe& recipe);

/// Returns the record with every reading rescaled to the gauges' mean height, for fitting a method that has a height
/// gradient. Throws InputError if a gauge has no height.
Records reduced_to_mean_height(Records records, double percent_per_100_m);

}  // namespace isohyet
