#pragma once

#include <cstddef>
#include <span>

namespace isohyet {

/// How many of the values are not missing.
std::size_t count_present(std::span<const double> values);

/// The mean of the values that are not missing; kMissing if there are none.
double mean_of(std::span<const double> values);
/// The sample variance of the values that are not missing: exactly 0 if they are all equal, and kMissing if there are
/// fewer than two.
double variance_of(std::span<const double> values);

}  // namespace isohyet
