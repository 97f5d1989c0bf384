#pragma once

#include <optional>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/aligned.h"

namespace isohyet {

Matrix<double> transposed(const Matrix<double>& matrix);
Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right);

/// The inverse of a symmetric matrix, left as T'T with T triangular. That takes two thirds of the work.
class InverseFactor {
 public:
  /// Of the `kept` rows and columns, by Cholesky's method; none if they are not positive definite.
  static std::optional<InverseFactor> of(const Matrix<double>& matrix, std::span<const std::size_t> kept);

  std::vector<double> diagonal() const;
  /// Replaces as many of the first columns of `rows` as the inverse has with their product with it.
  void apply_to(Matrix<double>& rows) const;

 private:
  InverseFactor(std::size_t size, AlignedVector<double> lower) : size_(size), lower_(std::move(lower)) {}

  std::size_t size_;
  AlignedVector<double> lower_;  ///< T, padded to whole vectors
};

/// The inverse of a symmetric matrix, by Cholesky's method; none if it is not positive definite.
std::optional<Matrix<double>> positive_definite_inverse(const Matrix<double>& matrix);
/// The inverse of any square matrix. That of a singular one holds huge or non-finite numbers.
Matrix<double> general_inverse(const Matrix<double>& matrix);

}  // namespace isohyet
