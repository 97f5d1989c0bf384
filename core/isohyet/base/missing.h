#pragma once

#include <cmath>
#include <limits>

namespace isohyet {

/// Stands for a reading, height or result that is not there.
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

inline bool is_missing(double value) { return std::isnan(value); }

}  // namespace isohyet
