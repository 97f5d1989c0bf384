#pragma once

#include <functional>
#include <span>
#include <vector>

namespace isohyet {

/// A differentiable function to minimise: it returns its value at `point`, and writes its gradient there to `gradient`.
using SmoothFunction = std::function<double(std::span<const double> point, std::span<double> gradient)>;

struct BfgsLimits {
  std::size_t evaluations = 100;
  /// The BFGS search stops once two successive steps each lower the function by less than this.
  double least_gain = 0;
  /// The most by which any coordinate may change in one step.
  double longest_step = 1;
};

/// Finds a local minimum near `start` by the BFGS quasi-Newton method. The function may return infinity where
/// undefined.
std::vector<double> bfgs(const SmoothFunction& function, std::vector<double> start, const BfgsLimits& limits);

}  // namespace isohyet
