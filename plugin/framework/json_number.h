#pragma once

#include <cmath>
#include <nlohmann/json.hpp>

namespace isohyet {

/// A count is written as 8, not 8.0, so that Python reads an int. What is not finite becomes null.
inline nlohmann::json json_number(double value) {
  if (std::abs(value) < 1e15 && value == std::round(value)) return std::llround(value);
  return value;
}

}  // namespace isohyet
