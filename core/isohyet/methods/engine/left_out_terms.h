#pragma once

#include "isohyet/methods/engine/factored_system.h"

namespace isohyet {

/// The parts of a system's inverse S that leave-one-out estimates need, for a method that has LeftOutCovariates.
///
/// With the covariance matrix C, covariates Q and shifts d, the right-hand side of a target at gauge i is v = C e + Q d
/// + c e, where e is the unit vector of gauge i and the scalar c makes element i of v come out right. So S v = e + (S
/// Q) d + c S e, which needs no full matrix-vector product with S.
class LeftOutTerms {
 public:
  struct Target {
    double weight;     ///< element i of S v: the gauge's weight in the estimate at its own location
    double explained;  ///< v' S v: the variance that the gauges explain, before this gauge is removed
  };

  /// `gauges` lists the gauges from which `system` was built. `covariates` must outlive this object.
  LeftOutTerms(const LeftOutCovariates& covariates, const FactoredSystem& system, std::span<const std::size_t> gauges);

  /// The weight and explained variance for a target at one gauge, whose index is `i` in the system and `gauge` in the
  /// network. `own_similarity` is the gauge's element of the right-hand side, and `variance` its diagonal element of
  /// the covariance matrix.
  Target at(std::size_t i, std::size_t gauge, double own_similarity, double variance) const;
  /// S(i, i): the `i`th diagonal element of the system's inverse.
  double pivot(std::size_t i) const { return pivots_[i]; }

 private:
  const LeftOutCovariates* covariates_;
  double diagonal_factor_;
  std::vector<double> pivots_;
  Matrix<double> solved_;  ///< Q' S: the transposed covariates times the system's inverse
  Matrix<double> inner_;   ///< Q' S Q: `solved_` times the covariates
};

}  // namespace isohyet
