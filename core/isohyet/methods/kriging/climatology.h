#pragma once

#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

/// Each gauge's long-term mean and seasonal cycle, kriged to other places from every gauge that has them.
///
/// Used as covariates when kriging each time step, they let a gauge that did not report still contribute how wet its
/// surroundings usually are.
class Climatology {
 public:
  /// `covariates` has a row per covariate and a column per gauge, with kMissing for a gauge that has no values. At
  /// least two gauges must have values.
  Climatology(const Kriging& method, std::span<const Location> places, Matrix<double> covariates);

  std::size_t size() const { return at_gauges_.rows(); }
  /// The climatology covariates (long-term mean and seasonal cycle) at the gauges, as covariates x gauges. Missing
  /// values are filled in by kriging.
  const Matrix<double>& at_gauges() const { return at_gauges_; }
  /// Leave-one-out estimates of the climatology covariates (long-term mean and seasonal cycle), as covariates x gauges:
  /// each gauge's values kriged from the other gauges.
  const Matrix<double>& left_out() const { return left_out_; }
  /// Kriges each climatology covariate (long-term mean and seasonal cycle) to the tile's 64 targets, into one row of
  /// `rows`. `covariances` holds the targets' covariances with every gauge.
  void at_targets(const Tile& tile, const double* covariances, double* rows) const;

 private:
  Matrix<double> at_gauges_;
  Matrix<double> left_out_;
  Matrix<double> coefficients_;
  std::vector<double> constants_;
};

}  // namespace isohyet
