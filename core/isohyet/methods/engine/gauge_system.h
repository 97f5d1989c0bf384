#pragma once

#include <cmath>
#include <functional>

#include "isohyet/methods/system_method.h"

namespace isohyet {

/// A gauge that the others predict to within this share of its variance makes a system too near singular to trust.
inline constexpr double kLeastOwnVariance = 1e-8;

/// From a gauge's elements on the diagonals of a system's inverse and of the system.
inline bool is_well_conditioned(double pivot, double variance) {
  return std::abs(pivot * variance) < 1 / kLeastOwnVariance;
}

/// Whether gauges at these heights can show a slope.
bool supports_drift(std::span<const double> heights_m);
/// Whether the system of these gauges is symmetric, and they are enough for the method's trend.
bool needs_no_fallback(const SystemMethod& method, std::span<const std::size_t> gauges);

/// The inverse of the system of some gauges, bordered by the trend. It never fails: what it had to work around is
/// counted in the method's fallbacks.
class GaugeSystem {
 public:
  struct Solution {
    std::vector<double> weights;
    /// The part of the target's variance that the gauges account for.
    double explained = 0;
  };

  /// `gauge_covariance` is that of `gauges`.
  GaugeSystem(const SystemMethod& method, std::span<const std::size_t> gauges, Matrix<double> gauge_covariance);
  /// Of a symmetric system. None if the other gauges leave less than `least_own_variance` of one gauge's variance.
  static std::optional<GaugeSystem> if_well_conditioned(const SystemMethod& method, std::span<const std::size_t> gauges,
                                                        const Matrix<double>& gauge_covariance,
                                                        double least_own_variance);

  /// Over the gauges, then the trend's terms. The row and column of a term that was dropped are 0.
  const Matrix<double>& inverse() const { return inverse_; }
  /// What the diagonal was multiplied by to make the system sound: as a rule 1.
  double diagonal_factor() const { return diagonal_factor_; }
  /// `right_side` gives the target's value for each row of the inverse.
  Solution solve(const std::function<double(std::size_t)>& right_side) const;

 private:
  GaugeSystem() = default;
  void add_trend(const SystemMethod& method, std::span<const std::size_t> gauges, const Matrix<double>& plain_inverse);
  void border(std::span<const double> term);

  std::size_t gauges_ = 0;
  Matrix<double> inverse_;
  double diagonal_factor_ = 1;
};

/// The listed rows and columns of a square matrix.
Matrix<double> square_part(const Matrix<double>& matrix, std::span<const std::size_t> kept);

/// Rows x places, from a function that fills `rows` tile rows.
Matrix<double> rows_at_places(std::size_t rows, std::span<const Location> places,
                              const std::function<void(const Tile&, double*)>& fill);

}  // namespace isohyet
