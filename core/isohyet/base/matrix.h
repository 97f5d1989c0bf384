#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace isohyet {

/// A dense row-major matrix. It is used instead of Eigen's so that the public headers do not depend on Eigen.
template <typename T>
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns, T value = T{})
      : rows_(rows), columns_(columns), values_(rows * columns, value) {}

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  bool empty() const { return values_.empty(); }

  T& operator()(std::size_t row, std::size_t column) { return values_[row * columns_ + column]; }
  const T& operator()(std::size_t row, std::size_t column) const { return values_[row * columns_ + column]; }
  std::span<T> row(std::size_t index) { return {values_.data() + index * columns_, columns_}; }
  std::span<const T> row(std::size_t index) const { return {values_.data() + index * columns_, columns_}; }
  std::span<T> values() { return values_; }
  std::span<const T> values() const { return values_; }
  T* data() { return values_.data(); }
  const T* data() const { return values_.data(); }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<T> values_;
};

template <typename T>
std::vector<T> column_of(const Matrix<T>& matrix, std::size_t column) {
  std::vector<T> values(matrix.rows());
  for (std::size_t row = 0; row < values.size(); ++row) values[row] = matrix(row, column);
  return values;
}

/// A copy of some rows, in the order given.
template <typename T>
Matrix<T> rows_of(const Matrix<T>& matrix, std::span<const std::size_t> rows) {
  Matrix<T> chosen(rows.size(), matrix.columns());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < matrix.columns(); ++column) chosen(row, column) = matrix(rows[row], column);
  }
  return chosen;
}

/// A copy of some columns, in the order given.
template <typename T>
Matrix<T> columns_of(const Matrix<T>& matrix, std::span<const std::size_t> columns) {
  Matrix<T> chosen(matrix.rows(), columns.size());
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    for (std::size_t column = 0; column < columns.size(); ++column) chosen(row, column) = matrix(row, columns[column]);
  }
  return chosen;
}

}  // namespace isohyet
