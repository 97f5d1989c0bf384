#pragma once

#include "isohyet/kernels/inverse.h"
#include "isohyet/methods/engine/network_system.h"

namespace isohyet {

/// Products with the inverse of a GaugeSystem, for which that inverse is not formed unless a fallback needs it.
class FactoredSystem {
 public:
  /// `downdate` is what `network.downdated_to(gauges)` gave.
  FactoredSystem(const NetworkSystem& network, const std::vector<std::size_t>& gauges,
                 std::optional<Downdate> downdate);
  /// For a caller that needs the inverse anyway.
  explicit FactoredSystem(GaugeSystem whole);

  /// The gauges, then the trend's terms.
  std::size_t rows() const { return downdate_ ? network_rows_.size() : pivots_.size(); }
  Matrix<double> times_inverse(Matrix<double> left) const;
  /// The solution for each row, as a row. That is the same only if the system is symmetric.
  Matrix<double> solve(Matrix<double> right_sides) const;
  /// The inverse's diagonal.
  std::vector<double> pivots() const;
  double diagonal_factor() const { return whole_ ? whole_->diagonal_factor() : 1; }

 private:
  /// Returns false if the system needs a fallback.
  bool factorise(const SystemMethod& method, std::span<const std::size_t> gauges, const Matrix<double>& covariance);
  void take_whole(GaugeSystem whole);

  // The system is held in one of three ways: as a downdate, as a whole inverse, or as a factor.
  std::optional<Downdate> downdate_;
  std::vector<std::size_t> network_rows_;
  std::optional<GaugeSystem> whole_;
  std::optional<InverseFactor> factor_;
  /// With the gauges' covariance C and the trend's terms F: F' / C, and the inverse of that times F.
  Matrix<double> solved_terms_;
  Matrix<double> term_covariance_;
  std::vector<double> pivots_;
};

}  // namespace isohyet
