#pragma once

#include <numeric>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// Turns the inverse of the gauges' covariance matrix into the gauges' part of the inverse of ordinary kriging's
/// system, in which the weights sum to 1 because the mean is unknown.
inline void project_out_unknown_mean(Matrix<double>& inverse) {
  std::vector<double> sums(inverse.rows());
  for (std::size_t row = 0; row < sums.size(); ++row)
    sums[row] = std::reduce(inverse.row(row).begin(), inverse.row(row).end());
  const double total = std::reduce(sums.begin(), sums.end());
  for (std::size_t row = 0; row < sums.size(); ++row) {
    const double factor = sums[row] / total;
    for (std::size_t i = 0; i < sums.size(); ++i) inverse(row, i) -= factor * sums[i];
  }
}

}  // namespace isohyet
