#pragma once

#include <optional>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/aligned.h"

namespace isohyet {

Matrix<double> transposed(const Matrix<double>& matrix);
Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right);

/// The inverse of a symmetric positive definite matrix, kept in the factored form T'T with T lower triangular.
/// Computing T takes two thirds of the work of forming the inverse itself.
class InverseFactor {
 public:
  /// Factorises the submatrix of the `kept` rows and columns by Cholesky's method. Returns nullopt if that submatrix is
  /// not positive definite.
  static std::optional<InverseFactor> of(const Matrix<double>& matrix, std::span<const std::size_t> kept);

  std::vector<double> diagonal() const;
  /// Multiplies the first n columns of `rows` from the right by the inverse of the factorised n x n matrix, in place.
  /// Later columns are unchanged.
  void apply_to(Matrix<double>& rows) const;

 private:
  InverseFactor(std::size_t size, AlignedVector<double> lower) : size_(size), lower_(std::move(lower)) {}

  std::size_t size_;
  AlignedVector<double> lower_;  ///< triangular T, where the inverse is T'T; rows padded to whole SIMD vectors
};

/// The inverse of a symmetric matrix, by Cholesky's method; none if it is not positive definite.
std::optional<Matrix<double>> positive_definite_inverse(const Matrix<double>& matrix);
/// The inverse of any square matrix. A singular matrix raises no error, but gives huge or non-finite elements.
Matrix<double> general_inverse(const Matrix<double>& matrix);

}  // namespace isohyet
