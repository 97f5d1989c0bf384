#include "isohyet/optimizers/bfgs.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace isohyet {

std::vector<double> bfgs(const SmoothFunction& function, std::vector<double> start, const BfgsLimits& limits) {
  const auto size = static_cast<Eigen::Index>(start.size());
  const auto evaluate = [&](const Eigen::VectorXd& at, Eigen::VectorXd& gradient) {
    return function({at.data(), start.size()}, {gradient.data(), start.size()});
  };
  Eigen::VectorXd point = Eigen::Map<Eigen::VectorXd>(start.data(), size);
  Eigen::VectorXd gradient = Eigen::VectorXd::Zero(size);
  Eigen::VectorXd next_gradient = gradient;
  double value = evaluate(point, gradient);
  if (!std::isfinite(value) || size == 0 || gradient.isZero(0)) return start;

  // Scale the initial inverse Hessian so that the first BFGS step has the maximum length: backtracking from too long a
  // step is cheap, whereas growing from too short a step takes many evaluations.
  Eigen::MatrixXd inverse_hessian = Eigen::MatrixXd::Identity(size, size) * limits.longest_step / gradient.norm();
  double step_length = 1;
  int small_gains = 0;
  for (std::size_t used = 1; used < limits.evaluations && small_gains < 2 && step_length > 1e-4; ++used) {
    Eigen::VectorXd step = -inverse_hessian.lazyProduct(gradient);
    step *= step_length * std::min(1.0, limits.longest_step / step.lpNorm<Eigen::Infinity>());
    const double next_value = evaluate(point + step, next_gradient);
    // Backtracking line search: shorten the step and retry if it fails Armijo's sufficient-decrease condition.
    if (!(next_value <= value + 1e-4 * step.dot(gradient))) {
      step_length *= 0.3;
      continue;
    }
    const Eigen::VectorXd change = next_gradient - gradient;
    if (const double curvature = step.dot(change); curvature > 1e-10 * step.norm() * change.norm()) {
      // Self-scaling BFGS: enlarge the inverse Hessian, and so the steps, where the function is flatter than it
      // predicts.
      inverse_hessian *= std::clamp(curvature / change.dot(inverse_hessian.lazyProduct(change)), 1.0, 4.0);
      const Eigen::VectorXd hessian_change = inverse_hessian.lazyProduct(change);
      const Eigen::VectorXd blend = step * (1 + change.dot(hessian_change) / curvature) - hessian_change;
      inverse_hessian +=
          (blend.lazyProduct(step.transpose()) - step.lazyProduct(hessian_change.transpose())) / curvature;
    } else {
      inverse_hessian *= 2;
    }
    small_gains = value - next_value < limits.least_gain ? small_gains + 1 : 0;
    point += step;
    value = next_value;
    gradient = next_gradient;
    step_length = 1;
  }
  return {point.data(), point.data() + size};
}

}  // namespace isohyet
