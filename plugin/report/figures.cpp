#include "report/figures.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet::report {

std::string number(double value, int digits) {
  if (!std::isfinite(value)) return "–";
  if (value == 0) return "0";
  const int whole_digits = 1 + static_cast<int>(std::floor(std::log10(std::abs(value))));
  return fixed(value, std::clamp(digits - whole_digits, 0, digits + 1));
}

std::string percent(double share, int decimals) {
  if (!std::isfinite(share)) return "–";
  const bool rounds_to_zero = std::abs(100 * share) < 0.5 * std::pow(10.0, -decimals);
  return fixed(rounds_to_zero ? 0 : 100 * share, decimals) + "%";
}

}  // namespace isohyet::report
