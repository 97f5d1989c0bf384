#include "isohyet/kernels/inverse.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

constexpr std::size_t kBlock = 24;

/// Blocked Cholesky inversion. Row operations turn [A | I] into [U | T], where A = U'U and so the inverse is T'T.
/// Nearly all the work is in `multiply`, which picks its SIMD instructions at run time and so is several times faster
/// than a portable build of Eigen.
class CholeskyInverse {
 public:
  /// Copies the `kept` rows and columns of `matrix`, padded with an identity block to a multiple of the SIMD width.
  CholeskyInverse(const Matrix<double>& matrix, std::span<const std::size_t> kept)
      : size_(in_whole_vectors(kept.size())),
        upper_(size_ * size_),
        lower_(size_ * size_),
        panel_(kBlock * size_),
        scratch_(kBlock * size_) {
    std::fill(lower_.begin(), lower_.end(), 0.0);
    for (std::size_t row = 0; row < size_; ++row) {
      double* to = &upper_[row * size_];
      // Start copying this row at its diagonal block, because the blocked Cholesky factorisation never reads the
      // elements to the left of that.
      std::size_t column = row / kBlock * kBlock;
      if (row < kept.size()) {
        for (const double* from = &matrix(kept[row], 0); column < kept.size(); ++column)
          to[column] = from[kept[column]];
      }
      std::fill(to + column, to + size_, 0.0);
      if (row >= kept.size()) to[row] = 1;
      lower_[row * size_ + row] = 1;
    }
  }

  AlignedVector<double> take_factor() { return std::move(lower_); }

  bool factorise() {
    for (std::size_t first = 0; first < size_; first += kBlock) {
      const std::size_t rows = std::min(kBlock, size_ - first);
      take_columns(upper_, first, rows, 0, first);
      multiply({panel_.data(), size_}, {&upper_[first], size_}, {&upper_[first * size_ + first], size_},
               {rows, first, size_ - first}, ProductMode::kSubtract);
      for (std::size_t column = 0; column < first; column += 32) {
        multiply({&panel_[column], size_}, {&lower_[column * size_ + column], size_},
                 {&lower_[first * size_ + column], size_},
                 {rows, first - column, std::min<std::size_t>(32, first - column)}, ProductMode::kSubtract);
      }
      if (!invert_diagonal_block(first, rows)) return false;
      scale_rows(upper_, first, rows, first + rows, size_);
      scale_rows(lower_, first, rows, 0, first);
    }
    return true;
  }

  Matrix<double> inverse(std::size_t size) {
    Matrix<double> result(size, size);
    for (std::size_t first = 0; first < size; first += kBlock) {
      const std::size_t rows = std::min(kBlock, size_ - first);
      take_columns(lower_, first, rows, first, size_);
      multiply({&panel_[first], size_}, {&lower_[first * size_], size_}, {scratch_.data(), size_},
               {rows, size_ - first, first + rows});
      const std::size_t end = std::min(size, first + rows);
      for (std::size_t row = first; row < end; ++row)
        std::copy_n(&scratch_[(row - first) * size_], end, &result(row, 0));
      for (std::size_t column = 0; column < first; ++column) {
        for (std::size_t row = first; row < end; ++row) result(column, row) = scratch_[(row - first) * size_ + column];
      }
    }
    return result;
  }

 private:
  void take_columns(const AlignedVector<double>& from, std::size_t first, std::size_t count, std::size_t top,
                    std::size_t bottom) {
    for (std::size_t row = top; row < bottom; ++row) {
      for (std::size_t i = 0; i < count; ++i) panel_[i * size_ + row] = from[row * size_ + first + i];
    }
  }

  bool invert_diagonal_block(std::size_t first, std::size_t rows) {
    for (std::size_t j = 0; j < rows; ++j) {
      double* pivot_upper = &upper_[(first + j) * size_ + first];
      double* pivot_lower = &lower_[(first + j) * size_ + first];
      if (!(pivot_upper[j] > 0)) return false;
      const double scale = 1 / std::sqrt(pivot_upper[j]);
      for (std::size_t k = j; k < rows; ++k) pivot_upper[k] *= scale;
      for (std::size_t k = 0; k <= j; ++k) pivot_lower[k] *= scale;
      for (std::size_t i = j + 1; i < rows; ++i) {
        const double factor = pivot_upper[i];
        double* row_upper = pivot_upper + (i - j) * size_;
        double* row_lower = pivot_lower + (i - j) * size_;
        for (std::size_t k = i; k < rows; ++k) row_upper[k] -= factor * pivot_upper[k];
        for (std::size_t k = 0; k <= j; ++k) row_lower[k] -= factor * pivot_lower[k];
      }
    }
    return true;
  }

  /// Applies the row operations that factorised the diagonal block at `first` to columns `left` to `right` of its rows.
  void scale_rows(AlignedVector<double>& matrix, std::size_t first, std::size_t rows, std::size_t left,
                  std::size_t right) {
    if (left == right) return;
    double* part = &matrix[first * size_ + left];
    multiply({&lower_[first * size_ + first], size_}, {part, size_}, {scratch_.data(), size_},
             {rows, rows, right - left});
    for (std::size_t row = 0; row < rows; ++row) std::copy_n(&scratch_[row * size_], right - left, part + row * size_);
  }

  std::size_t size_;
  AlignedVector<double> upper_;
  AlignedVector<double> lower_;
  AlignedVector<double> panel_;
  AlignedVector<double> scratch_;
};

}  // namespace

Matrix<double> transposed(const Matrix<double>& matrix) {
  Matrix<double> result(matrix.columns(), matrix.rows());
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    for (std::size_t column = 0; column < matrix.columns(); ++column) result(column, row) = matrix(row, column);
  }
  return result;
}

Matrix<double> product(const Matrix<double>& left, const Matrix<double>& right) {
  Matrix<double> result(left.rows(), right.columns());
  multiply({left.data(), left.columns()}, {right.data(), right.columns()}, {result.data(), result.columns()},
           {left.rows(), left.columns(), right.columns()});
  return result;
}

std::optional<InverseFactor> InverseFactor::of(const Matrix<double>& matrix, std::span<const std::size_t> kept) {
  CholeskyInverse cholesky(matrix, kept);
  if (!cholesky.factorise()) return {};
  return InverseFactor(kept.size(), cholesky.take_factor());
}

std::vector<double> InverseFactor::diagonal() const {
  std::vector<double> sums(size_);
  for (std::size_t row = 0; row < size_; ++row) {
    const double* values = &lower_[row * in_whole_vectors(size_)];
    for (std::size_t column = 0; column <= row; ++column) sums[column] += values[column] * values[column];
  }
  return sums;
}

void InverseFactor::apply_to(Matrix<double>& rows) const {
  const std::size_t stride = in_whole_vectors(size_);
  const std::size_t count = rows.rows();
  const std::size_t width = in_whole_vectors(count);
  AlignedVector<double> columns(size_ * width, 0.0);
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t i = 0; i < size_; ++i) columns[i * width + row] = rows(row, i);
  }
  AlignedVector<double> block(kBlock * width);
  Matrix<double> halfway(count, size_);
  for (std::size_t first = 0; first < size_; first += kBlock) {
    const std::size_t end = std::min(size_, first + kBlock);
    multiply({&lower_[first * stride], stride}, {columns.data(), width}, {block.data(), width},
             {end - first, end, width});
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t i = first; i < end; ++i) halfway(row, i) = block[(i - first) * width + row];
    }
  }
  for (std::size_t first = 0; first < size_ && count > 0; first += kBlock) {
    multiply({&halfway(0, first), size_}, {&lower_[first * stride + first], stride}, {block.data(), kBlock},
             {count, size_ - first, std::min(kBlock, stride - first)});
    for (std::size_t row = 0; row < count; ++row)
      std::copy_n(&block[row * kBlock], std::min(kBlock, size_ - first), &rows(row, first));
  }
}

std::optional<Matrix<double>> positive_definite_inverse(const Matrix<double>& matrix) {
  std::vector<std::size_t> all(matrix.rows());
  std::iota(all.begin(), all.end(), 0);
  CholeskyInverse cholesky(matrix, all);
  if (!cholesky.factorise()) return {};
  return cholesky.inverse(matrix.rows());
}

Matrix<double> general_inverse(const Matrix<double>& matrix) {
  using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const auto size = static_cast<Eigen::Index>(matrix.rows());
  Matrix<double> result(matrix.rows(), matrix.rows());
  Eigen::Map<RowMajor>(result.data(), size, size) = Eigen::Map<const RowMajor>(matrix.data(), size, size).inverse();
  return result;
}

}  // namespace isohyet
