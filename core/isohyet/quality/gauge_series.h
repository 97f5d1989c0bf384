#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/records/records.h"

namespace isohyet {

/// Transposes a record to gauges x steps, so that each gauge's series is contiguous in memory.
Matrix<float> series_by_gauge(const Matrix<double>& rain_mm);

inline constexpr float kNoReading = std::numeric_limits<float>::quiet_NaN();
inline constexpr double kSecondsPerYear = 365.2425 * 86'400;

/// A step's length in seconds, using the mean length of a month. An undated step counts as a year.
double step_seconds(const TimeAxis& time);

/// Up to `most` evenly spaced indices from 0 to count - 1.
std::vector<std::size_t> spread_sample(std::size_t count, std::size_t most);

/// The quantile of `values` at probability `share`. It reorders `values`, which must not be empty.
float quantile_of(std::span<float> values, double share);

}  // namespace isohyet
