#pragma once

#include "isohyet/calibration/covariance/training_set.h"

namespace isohyet {

struct SquaredError {
  /// The sum of squared leave-one-out errors of ordinary kriging; infinity if a system is singular.
  double sum = 0;
  /// For each patch (a group of gauges that are estimated only from each other), the derivative of the sum of squared
  /// leave-one-out errors with respect to each element of the patch's covariance matrix.
  std::vector<Matrix<double>> gradients;
};

/// The squared leave-one-out error of ordinary kriging on the training set, with its gradient. `covariances` holds the
/// covariance matrix of each patch (a group of gauges that are estimated only from each other), including the nugget.
SquaredError squared_error(const TrainingSet& set, std::span<const Matrix<double>> covariances);

}  // namespace isohyet
