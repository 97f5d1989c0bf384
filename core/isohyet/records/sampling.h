#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// At most `most` of the items, in order and spread over them with no fixed stride that a season could fall in with.
std::vector<std::size_t> spread_sample(std::span<const std::size_t> items, std::size_t most);

/// The steps at which `least_gauges` or more reported, and not all the same.
std::vector<std::size_t> varying_steps(const Matrix<double>& rain_mm, std::size_t least_gauges);

}  // namespace isohyet
