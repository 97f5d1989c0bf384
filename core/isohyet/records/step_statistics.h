#pragma once

#include <span>

namespace isohyet {

/// The mean of the values that are not missing; kMissing if there are none.
double mean_of(std::span<const double> values);
/// Their sample variance: exactly 0 if they are all equal, and kMissing if there are fewer than two.
double variance_of(std::span<const double> values);

}  // namespace isohyet
