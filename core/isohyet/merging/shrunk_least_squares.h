#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// The sums X'X and X'y of a least-squares regression of y on several predictors.
struct NormalEquations {
  explicit NormalEquations(std::size_t predictors) : xx(predictors, predictors), xy(predictors) {}

  void add(std::span<const double> x, double y);
  void add(const NormalEquations& other, double times);
  /// The reduction in the sum of squared errors from predicting with these weights instead of predicting 0.
  double gain(std::span<const double> weights) const;

  Matrix<double> xx;
  std::vector<double> xy;
};

/// Non-negative least-squares weights, shrunk toward 0 according to leave-one-group-out cross-validation. Each of
/// `groups` sums one group of cases, such as one gauge's. All weights are 0 unless the cross-validated skill is
/// statistically significant.
std::vector<double> shrunk_non_negative_least_squares(std::span<const NormalEquations> groups);

/// The one-standard-error rule (Breiman and others 1984): whether the given weights predict better than zero weights,
/// and their error is at most one standard error above the cross-validated error of fitted weights.
bool is_within_one_standard_error_of_fit(std::span<const double> weights, std::span<const NormalEquations> groups);

}  // namespace isohyet
