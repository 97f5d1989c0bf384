#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// The inverse of a gap pattern's system, as a low-rank change to the inverse S of the whole network's system.
///
/// Without the gauges A, the inverse is S - S(:, A) S(A, A)^-1 S(A, :), a Schur complement whose rows and columns A are
/// 0. So a pattern factorises a matrix only as large as its absent gauges are many.
class Downdate {
 public:
  /// `whole_inverse` is symmetric, and must outlive the result. There is none if S(A, A) is not positive definite.
  static std::optional<Downdate> of(const Matrix<double>& whole_inverse, std::vector<std::size_t> absent);

  const Matrix<double>& whole_inverse() const { return *whole_inverse_; }
  std::span<const std::size_t> absent() const { return absent_; }

  /// Turns each row from a solution of the whole network's system into one of the pattern's.
  void apply_to(Matrix<double>& solutions) const;
  /// The diagonal of the pattern's inverse, over the network's rows.
  std::vector<double> pivots() const;
  /// What the gaps add to each target's kriging variance. `weights` has a tile row for each absent gauge, with its
  /// weight in the whole network.
  TileRow added_variance(std::span<const double> weights) const;

 private:
  Downdate(const Matrix<double>& whole_inverse, std::vector<std::size_t> absent, Matrix<double> absent_inverse)
      : whole_inverse_(&whole_inverse), absent_(std::move(absent)), absent_inverse_(std::move(absent_inverse)) {}

  const Matrix<double>* whole_inverse_;
  std::vector<std::size_t> absent_;
  Matrix<double> absent_inverse_;  ///< S(A, A)^-1
};

}  // namespace isohyet
