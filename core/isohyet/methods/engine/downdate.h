#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// The inverse of the linear system of the reporting gauges, as a low-rank change to the inverse S of the whole
/// network's system.
///
/// Without the absent gauges A, the inverse is S - S(:, A) S(A, A)^-1 S(A, :), a Schur complement whose rows and
/// columns A are 0. So only S(A, A) must be factorised, which is small when few gauges are absent.
class Downdate {
 public:
  /// Removes the `absent` gauges from `whole_inverse`, which must be symmetric and outlive the result. Returns nullopt
  /// if its block for the absent gauges is not positive definite.
  static std::optional<Downdate> of(const Matrix<double>& whole_inverse, std::vector<std::size_t> absent);

  const Matrix<double>& whole_inverse() const { return *whole_inverse_; }
  std::span<const std::size_t> absent() const { return absent_; }

  /// Converts each row, in place, from a solution of the whole network's linear system to the solution without the
  /// absent gauges.
  void apply_to(Matrix<double>& solutions) const;
  /// The diagonal of the inverse of the kriging system without the absent gauges, indexed by the rows of the whole
  /// network's system.
  std::vector<double> pivots() const;
  /// The increase in each target's kriging variance that the absent gauges cause. For each absent gauge, `weights` has
  /// a row with the weights that it would have at the 64 targets if all gauges reported.
  TileRow added_variance(std::span<const double> weights) const;

 private:
  Downdate(const Matrix<double>& whole_inverse, std::vector<std::size_t> absent, Matrix<double> absent_inverse)
      : whole_inverse_(&whole_inverse), absent_(std::move(absent)), absent_inverse_(std::move(absent_inverse)) {}

  const Matrix<double>* whole_inverse_;
  std::vector<std::size_t> absent_;
  Matrix<double> absent_inverse_;  ///< S(A, A)^-1: the inverse of the absent gauges' block of `whole_inverse_`
};

}  // namespace isohyet
