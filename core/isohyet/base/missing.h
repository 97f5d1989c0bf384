#pragma once

#include <cmath>
#include <limits>

namespace isohyet {

/// The marker (NaN) for a missing reading, height or result. Test for it with is_missing().
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

inline bool is_missing(double value) { return std::isnan(value); }

}  // namespace isohyet
