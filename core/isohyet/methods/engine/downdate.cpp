#include "isohyet/methods/engine/downdate.h"

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

std::optional<Downdate> Downdate::of(const Matrix<double>& whole_inverse, std::vector<std::size_t> absent) {
  if (absent.empty()) return Downdate(whole_inverse, {}, {});
  std::optional<Matrix<double>> inverse = positive_definite_inverse(square_part(whole_inverse, absent));
  if (!inverse) return {};
  return Downdate(whole_inverse, std::move(absent), std::move(*inverse));
}

void Downdate::apply_to(Matrix<double>& solutions) const {
  if (absent_.empty() || solutions.empty()) return;
  const Matrix<double> factors = product(columns_of(solutions, absent()), absent_inverse_);
  const Matrix<double> absent_rows = rows_of(*whole_inverse_, absent());
  multiply({factors.data(), factors.columns()}, {absent_rows.data(), absent_rows.columns()},
           {solutions.data(), solutions.columns()}, {solutions.rows(), absent_.size(), solutions.columns()},
           ProductMode::kSubtract);
}

std::vector<double> Downdate::pivots() const {
  std::vector<double> pivots(whole_inverse_->rows());
  for (std::size_t row = 0; row < pivots.size(); ++row) pivots[row] = (*whole_inverse_)(row, row);
  if (absent_.empty()) return pivots;
  const Matrix<double> absent_rows = rows_of(*whole_inverse_, absent());
  const Matrix<double> solved = product(absent_inverse_, absent_rows);
  for (std::size_t i = 0; i < absent_.size(); ++i) {
    for (std::size_t row = 0; row < pivots.size(); ++row) pivots[row] -= absent_rows(i, row) * solved(i, row);
  }
  return pivots;
}

TileRow Downdate::added_variance(std::span<const double> weights) const {
  TileRow sums{};
  if (absent_.empty()) return sums;
  AlignedVector<double> solved(weights.size());
  multiply({absent_inverse_.data(), absent_.size()}, {weights.data(), kTileSize}, {solved.data(), kTileSize},
           {absent_.size(), absent_.size(), kTileSize});
  add_column_products(weights, solved.data(), sums.data());
  return sums;
}

}  // namespace isohyet
