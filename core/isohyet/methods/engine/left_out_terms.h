#pragma once

#include "isohyet/methods/engine/factored_system.h"

namespace isohyet {

/// The parts of a kriging system's inverse S that leave-one-out estimates need, for a method that has
/// LeftOutCovariates.
///
/// With the covariance matrix C, covariates Q and shifts d, the right-hand side of a target at gauge i is v = C e + Q d
/// + c e, where e is the unit vector of gauge i and the scalar c makes element i of v come out right. So S v = e + (S
/// Q) d + c S e, which needs no full matrix-vector product with S.
class LeftOutTerms {
 public:
  struct Target {
    double weight;     ///< a gauge's kriging weight at its own location, before the gauge is held out
    double explained;  ///< the variance that kriging explains at a gauge, before the gauge is held out
  };

  /// `gauges` lists the gauges from which `system` was built. `covariates` must outlive this object.
  LeftOutTerms(const LeftOutCovariates& covariates, const FactoredSystem& system, std::span<const std::size_t> gauges);

  /// For a target at one gauge, that gauge's kriging weight and the variance that all gauges explain. The gauge's index
  /// is `i` in the system and `gauge` in the network. `own_similarity` is the gauge's element of the right-hand side,
  /// and `variance` its diagonal element of the covariance matrix.
  Target at(std::size_t i, std::size_t gauge, double own_similarity, double variance) const;
  /// S(i, i): the `i`th diagonal element of the system's inverse.
  double pivot(std::size_t i) const { return pivots_[i]; }

 private:
  const LeftOutCovariates* covariates_;
  double diagonal_factor_;
  std::vector<double> pivots_;
  Matrix<double> solved_;  ///< the gauges' covariates Q, transposed, times the kriging system's inverse S
  Matrix<double> inner_;   ///< Q' S Q, for the gauges' covariates Q and the kriging system's inverse S
};

}  // namespace isohyet
