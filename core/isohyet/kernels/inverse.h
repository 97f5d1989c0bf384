#pragma once

#include <optional>

#include "isohyet/base/matrix.h"

namespace isohyet {

Matrix<double> transposed(const Matrix<double>& matrix);
Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right);

/// The inverse of a symmetric matrix, by Cholesky's method; none if it is not positive definite.
std::optional<Matrix<double>> positive_definite_inverse(const Matrix<double>& matrix);
/// The inverse of any square matrix. That of a singular one holds huge or non-finite numbers.
Matrix<double> general_inverse(const Matrix<double>& matrix);

}  // namespace isohyet
