#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// A stratified random sample of at most `most` items, in their original order and with a fixed seed. A regular stride
/// is avoided because it could alias with the seasonal cycle.
std::vector<std::size_t> spread_sample(std::span<const std::size_t> items, std::size_t most);

/// The steps at which at least `least_gauges` gauges reported and their readings are not all equal.
std::vector<std::size_t> varying_steps(const Matrix<double>& rain_mm, std::size_t least_gauges);

}  // namespace isohyet
