#pragma once

#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

/// Products with the inverse of a GaugeSystem, for which that inverse is not formed unless a fallback needs it.
class FactoredSystem {
 public:
  /// `covariance` is that of the whole network.
  FactoredSystem(const SystemMethod& method, std::span<const std::size_t> gauges, const Matrix<double>& covariance);
  /// For a caller that needs the inverse anyway.
  explicit FactoredSystem(GaugeSystem whole);

  /// The gauges, then the trend's terms.
  std::size_t rows() const { return pivots_.size(); }
  Matrix<double> times_inverse(Matrix<double> left) const;
  /// The solution for each row, as a row. That is the same only if the system is symmetric.
  Matrix<double> solve(Matrix<double> right_sides) const;
  /// The inverse's diagonal.
  const std::vector<double>& pivots() const { return pivots_; }
  double diagonal_factor() const { return whole_ ? whole_->diagonal_factor() : 1; }

 private:
  /// Returns false if the system needs a fallback.
  bool factorise(const SystemMethod& method, std::span<const std::size_t> gauges, const Matrix<double>& covariance);
  void take_whole(GaugeSystem whole);

  std::optional<GaugeSystem> whole_;
  std::optional<InverseFactor> factor_;
  /// With the gauges' covariance C and the trend's terms F: F' / C, and the inverse of that times F.
  Matrix<double> solved_terms_;
  Matrix<double> term_covariance_;
  std::vector<double> pivots_;
};

}  // namespace isohyet
