#pragma once

#include <functional>
#include <span>
#include <vector>

namespace isohyet {

/// Returns its value at a point, and fills its gradient there.
using SmoothFunction = std::function<double(std::span<const double> point, std::span<double> gradient)>;

struct BfgsLimits {
  std::size_t evaluations = 100;
  /// It stops once two steps in a row gain less than this.
  double least_gain = 0;
  /// No coordinate moves farther in one step.
  double longest_step = 1;
};

/// A local minimum near `start`, by BFGS. The function may return infinity where it has no value.
std::vector<double> bfgs(const SmoothFunction& function, std::vector<double> start, const BfgsLimits& limits);

}  // namespace isohyet
