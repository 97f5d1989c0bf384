#include "isohyet/zones/generalisation.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "isohyet/base/progress_stages.h"

namespace isohyet {
namespace {

/// Convolves each row with a Gaussian and transposes the result, so that a second call blurs along the other axis.
Matrix<double> blurred_and_transposed(const Matrix<double>& values, double sigma, Progress& progress) {
  const std::size_t width = values.columns();
  const auto reach = static_cast<std::size_t>(std::min(std::ceil(4 * sigma), static_cast<double>(width - 1)));
  std::vector<double> kernel(reach + 1, 1);
  for (std::size_t i = 1; i <= reach; ++i) kernel[i] = std::exp(-0.5 * std::pow(static_cast<double>(i) / sigma, 2));
  Matrix<double> result(width, values.rows());
  std::vector<double> sums;
  ProgressCounter counter(progress, values.rows());
  for (std::size_t row = 0; row < values.rows(); ++row) {
    const std::span<const double> line = values.row(row);
    sums.assign(line.begin(), line.end());
    for (std::size_t by = 1; by <= reach; ++by) {
      for (std::size_t i = by; i < width; ++i) sums[i] += kernel[by] * line[i - by];
      for (std::size_t i = by; i < width; ++i) sums[i - by] += kernel[by] * line[i];
    }
    for (std::size_t i = 0; i < width; ++i) result(i, row) = sums[i];
    counter.add();
  }
  return result;
}

/// Flattens peaks that cover fewer than `least_cells` cells (a morphological area opening). Cells are visited from the
/// highest down, and joined to their four neighbours by union-find. A set's root is its lowest cell.
class PeakCutter {
 public:
  PeakCutter(Matrix<float>& cells, double least_cells)
      : values_(cells.values()),
        width_(cells.columns()),
        least_cells_(least_cells),
        parents_(values_.size(), kUnseen),
        areas_(values_.size(), 1) {}

  void cut(Progress& progress) {
    std::vector<Cell> order;
    for (Cell cell = 0; cell < values_.size(); ++cell) {
      if (!std::isnan(values_[cell])) order.push_back(cell);
    }
    std::ranges::stable_sort(order, std::greater(), [this](Cell cell) { return values_[cell]; });
    progress.advance(0.6);
    for (const Cell cell : order) add(cell);
    // A connected set of cells that is still below the minimum area is a whole isolated patch of data, surrounded by
    // no-data, and it takes its mean value.
    std::vector<double> island_sums(values_.size());
    for (const Cell cell : order) island_sums[root_of(cell)] += values_[cell];
    for (const Cell cell : order) {
      const Cell root = root_of(cell);
      values_[cell] = is_small(root) ? static_cast<float>(island_sums[root] / areas_[root]) : values_[root];
    }
    progress.advance(1);
  }

 private:
  using Cell = std::uint32_t;
  static constexpr Cell kUnseen = std::numeric_limits<Cell>::max();

  bool is_small(Cell root) const { return areas_[root] < least_cells_; }

  Cell root_of(Cell cell) {
    while (parents_[cell] != cell) cell = parents_[cell] = parents_[parents_[cell]];
    return cell;
  }

  void add(Cell cell) {
    parents_[cell] = cell;
    if (cell % width_ > 0) join(cell - 1, cell);
    if (cell % width_ + 1 < width_) join(cell + 1, cell);
    if (cell >= width_) join(cell - width_, cell);
    if (cell + width_ < values_.size()) join(cell + width_, cell);
  }

  void join(Cell neighbour, Cell cell) {
    if (parents_[neighbour] == kUnseen) return;
    const Cell root = root_of(neighbour);
    if (root == cell) return;
    if (is_small(root)) parents_[root] = cell;
    // A peak of the surface that already covers `least_cells_` cells is not joined to this lower cell, so it keeps its
    // values. Its area still counts, so that the lower cells that touch it are not flattened either.
    areas_[cell] = std::min<double>(areas_[cell] + areas_[root], std::ceil(least_cells_));
  }

  std::span<float> values_;
  Cell width_;
  double least_cells_;
  std::vector<Cell> parents_;
  std::vector<Cell> areas_;
};

}  // namespace

Matrix<float> gaussian_smoothed(const Matrix<float>& cells, Point sigma_cells, Progress& progress) {
  const auto blurred = [&](auto of_cell, Progress& stage) {
    Matrix<double> values(cells.rows(), cells.columns());
    std::ranges::transform(cells.values(), values.data(),
                           [&](float value) { return std::isnan(value) ? 0.0 : of_cell(value); });
    auto [along, down] = stages(stage, 1, 1);
    return blurred_and_transposed(blurred_and_transposed(values, sigma_cells.x, along), sigma_cells.y, down);
  };
  auto [summing, weighing] = stages(progress, 1, 1);
  const Matrix<double> sums = blurred([](double value) { return value; }, summing);
  const Matrix<double> weights = blurred([](double) { return 1.0; }, weighing);
  Matrix<float> result = cells;
  for (std::size_t i = 0; i < result.values().size(); ++i) {
    if (!std::isnan(cells.values()[i])) result.values()[i] = static_cast<float>(sums.values()[i] / weights.values()[i]);
  }
  return result;
}

Matrix<float> without_small_extrema(Matrix<float> cells, double least_cells, Progress& progress) {
  // Flatten small peaks, and then small hollows. Negating the values after each pass turns hollows into peaks for the
  // second, and then restores the sign.
  for (ProgressStage& stage : stages(progress, 1, 1)) {
    PeakCutter(cells, least_cells).cut(stage);
    for (float& value : cells.values()) value = -value;
  }
  return cells;
}

}  // namespace isohyet
