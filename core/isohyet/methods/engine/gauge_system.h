#pragma once

#include <cmath>
#include <functional>

#include "isohyet/methods/system_method.h"

namespace isohyet {

/// A system counts as nearly singular if the other gauges predict one gauge so well that less than this fraction of its
/// variance is left unexplained.
inline constexpr double kLeastOwnVariance = 1e-8;

/// Whether one gauge leaves the kriging system far enough from singular. `pivot` is the gauge's diagonal element in the
/// inverse, and `variance` its diagonal element in the system matrix.
inline bool is_well_conditioned(double pivot, double variance) {
  return std::abs(pivot * variance) < 1 / kLeastOwnVariance;
}

/// Whether a trend with height can be estimated from gauges at these heights: at least three, spanning at least 1 m.
bool supports_drift(std::span<const double> heights_m);
/// Whether the interpolation method's linear system is symmetric, and these gauges are enough (in number and spread of
/// heights) for its trend.
bool needs_no_fallback(const SystemMethod& method, std::span<const std::size_t> gauges);

/// The explicit inverse of the kriging system of some gauges: their covariance matrix, bordered by the trend terms. A
/// nearly singular matrix gets a small nugget, and a height trend that cannot be estimated is dropped. Both are counted
/// in the method's Fallbacks.
class GaugeSystem {
 public:
  struct Solution {
    std::vector<double> weights;
    /// The part of the target's variance that the gauges account for: the kriging solution dotted with its right-hand
    /// side.
    double explained = 0;
  };

  /// Inverts the system of `gauges`, whose covariance matrix is `gauge_covariance`.
  GaugeSystem(const SystemMethod& method, std::span<const std::size_t> gauges, Matrix<double> gauge_covariance);
  /// Inverts a symmetric system without adding a nugget. Returns nullopt if it is nearly singular, meaning that the
  /// other gauges leave less than the fraction `least_own_variance` of some gauge's variance unexplained.
  static std::optional<GaugeSystem> if_well_conditioned(const SystemMethod& method, std::span<const std::size_t> gauges,
                                                        const Matrix<double>& gauge_covariance,
                                                        double least_own_variance);

  /// The kriging system's inverse, with a row and column for each gauge and then for each trend term. Those of a height
  /// trend that could not be estimated are 0.
  const Matrix<double>& inverse() const { return inverse_; }
  /// The factor by which the covariance's diagonal was inflated to make a nearly singular system solvable. Normally 1.
  double diagonal_factor() const { return diagonal_factor_; }
  /// Solves for one target's weights. `right_side(row)` returns the element of the right-hand side in that row.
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

/// Builds a `rows` x places matrix, 64 places at a time. `fill` writes `rows` rows of 64 values for one tile of places.
Matrix<double> rows_at_places(std::size_t rows, std::span<const Location> places,
                              const std::function<void(const Tile&, double*)>& fill);

}  // namespace isohyet
