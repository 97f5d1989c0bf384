#pragma once

#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/network_system.h"

namespace isohyet {

/// Multiplies by the inverse of the linear system of some gauges. It works from a Cholesky factor, or from the whole
/// network's inverse with the absent gauges removed (a Downdate). It forms the explicit inverse (a GaugeSystem) only if
/// the system is asymmetric, nearly singular, or short of gauges for its trend.
class FactoredSystem {
 public:
  /// Prepares the system of `gauges`. `downdate` is the result of `network.downdated_to(gauges)`; if it is empty, the
  /// system is factorised from scratch, or inverted if `needs_inverse`.
  FactoredSystem(const NetworkSystem& network, const std::vector<std::size_t>& gauges, std::optional<Downdate> downdate,
                 bool needs_inverse = false);

  /// The explicit inverse of a system that was prepared with `needs_inverse` and no downdate.
  const Matrix<double>& inverse() const { return whole_.value().inverse(); }
  /// The size of the system: one row for each gauge, followed by one for each trend term.
  std::size_t rows() const { return downdate_ ? network_rows_.size() : pivots_.size(); }
  Matrix<double> times_inverse(Matrix<double> left) const;
  /// Solves the system for each row of `right_sides`, and returns the solutions as rows. This equals `times_inverse`
  /// only if the system is symmetric.
  Matrix<double> solve(Matrix<double> right_sides) const;
  /// The diagonal of the inverse of the gauges' linear system.
  std::vector<double> pivots() const;
  double diagonal_factor() const { return whole_ ? whole_->diagonal_factor() : 1; }

 private:
  /// Factorises the gauges' covariance by Cholesky's method. Returns false if the system is asymmetric, nearly singular
  /// or has too few gauges for the trend, in which case GaugeSystem must invert it.
  bool factorise(const SystemMethod& method, std::span<const std::size_t> gauges, const Matrix<double>& covariance);

  // The system's inverse is held in one of three forms: the whole network's inverse with the absent gauges removed, an
  // explicit inverse, or a Cholesky factor.
  std::optional<Downdate> downdate_;
  std::vector<std::size_t> network_rows_;
  std::optional<GaugeSystem> whole_;
  std::optional<InverseFactor> factor_;
  /// With the gauges' covariance C and the trend's design matrix F, `solved_terms_` is F' C^-1 and `term_covariance_`
  /// is (F' C^-1 F)^-1.
  Matrix<double> solved_terms_;
  Matrix<double> term_covariance_;
  std::vector<double> pivots_;
};

}  // namespace isohyet
