#pragma once

#include "isohyet/calibration/covariance/training_set.h"

namespace isohyet {

struct SquaredError {
  /// The sum of squared leave-one-out errors of ordinary kriging; infinity if a system is singular.
  double sum = 0;
  /// For each patch, the derivative of that by each element of its covariance matrix.
  std::vector<Matrix<double>> gradients;
};

/// `covariances` has a matrix for each patch, with the nugget.
SquaredError squared_error(const TrainingSet& set, std::span<const Matrix<double>> covariances);

}  // namespace isohyet
