#pragma once

#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

/// Each gauge's long-term mean and seasonal cycle, kriged to other places from every gauge that has them.
///
/// As covariates of each step's rain, they let a gauge that is missing at a step still tell how wet its
/// surroundings usually are.
class Climatology {
 public:
  /// `covariates` is covariates x gauges, and kMissing for a gauge that has none. At least two gauges have them.
  Climatology(const Kriging& method, std::span<const Location> places, Matrix<double> covariates);

  std::size_t size() const { return at_gauges_.rows(); }
  /// Covariates x gauges, kriged where they were missing.
  const Matrix<double>& at_gauges() const { return at_gauges_; }
  /// The same, as the other gauges give them.
  const Matrix<double>& left_out() const { return left_out_; }
  /// Fills a tile row for each covariate, given the tile's covariances with every gauge.
  void at_targets(const Tile& tile, const double* covariances, double* rows) const;

 private:
  Matrix<double> at_gauges_;
  Matrix<double> left_out_;
  Matrix<double> coefficients_;
  std::vector<double> constants_;
};

}  // namespace isohyet
