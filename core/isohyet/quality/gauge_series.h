#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/records/records.h"

namespace isohyet {

/// A record turned on its side, gauges x steps, for work that follows one gauge through time.
Matrix<float> series_by_gauge(const Matrix<double>& rain_mm);

inline constexpr float kNoReading = std::numeric_limits<float>::quiet_NaN();
inline constexpr double kSecondsPerYear = 365.2425 * 86'400;

/// A step's length, with months at their mean. A step with no date counts as a year.
double step_seconds(const TimeAxis& time);

/// At most `most` of 0 to count - 1, evenly spread.
std::vector<std::size_t> spread_sample(std::size_t count, std::size_t most);

/// The value that this share of `values` lies below. It reorders them; there must be some.
float quantile_of(std::span<float> values, double share);

}  // namespace isohyet
