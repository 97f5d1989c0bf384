#pragma once

#include "isohyet/methods/engine/factored_system.h"

namespace isohyet {

/// What leave-one-out needs of a system's inverse S, for a method that has LeftOutCovariates.
///
/// With covariates Q and shifts d, the right side of a target at gauge i is v = C e + Q d + c e, where e picks that
/// gauge and c is whatever its own element needs. So S v = e + (S Q) d + c S e, which takes no whole product with S.
class LeftOutTerms {
 public:
  struct Target {
    double weight;     ///< element i of S v
    double explained;  ///< v' S v
  };

  /// `covariates` must outlive this. `gauges` are those of `system`.
  LeftOutTerms(const LeftOutCovariates& covariates, const FactoredSystem& system, std::span<const std::size_t> gauges);

  /// `gauge` is the system's `i`th. `own_similarity` is its element of v, and `variance` that of the diagonal of C.
  Target at(std::size_t i, std::size_t gauge, double own_similarity, double variance) const;
  /// S(i, i).
  double pivot(std::size_t i) const { return pivots_[i]; }

 private:
  const LeftOutCovariates* covariates_;
  double diagonal_factor_;
  std::vector<double> pivots_;
  Matrix<double> solved_;  ///< Q' S
  Matrix<double> inner_;   ///< Q' S Q
};

}  // namespace isohyet
