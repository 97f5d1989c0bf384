#include "isohyet/methods/engine/gauge_system.h"

#include <algorithm>
#include <numeric>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/inverse.h"

namespace isohyet {
namespace {

std::optional<Matrix<double>> well_conditioned_inverse(const Matrix<double>& matrix, bool is_symmetric) {
  std::optional<Matrix<double>> inverse = is_symmetric ? positive_definite_inverse(matrix) : general_inverse(matrix);
  for (std::size_t i = 0; inverse && i < matrix.rows(); ++i) {
    if (!is_well_conditioned((*inverse)(i, i), matrix(i, i))) return {};
  }
  return inverse;
}

Matrix<double> inverse_with_fallback(const SystemMethod& method, Matrix<double> gauge_covariance,
                                     double& diagonal_factor) {
  std::optional<Matrix<double>> inverse = well_conditioned_inverse(gauge_covariance, method.is_symmetric());
  if (!inverse) ++method.fallbacks().near_singular;
  for (double nugget = 1e-6; !inverse; nugget *= 100) {
    if (nugget > 1e6)
      throw InputError(
          "The interpolation equations cannot be solved with these parameters. Check the sill and the range.");
    for (std::size_t i = 0; i < gauge_covariance.rows(); ++i) gauge_covariance(i, i) *= 1 + nugget;
    diagonal_factor *= 1 + nugget;
    inverse = well_conditioned_inverse(gauge_covariance, method.is_symmetric());
  }
  return std::move(*inverse);
}

std::vector<double> gauge_heights_m(const SystemMethod& method, std::span<const std::size_t> gauges) {
  std::vector<double> heights_m;
  for (const std::size_t gauge : gauges) heights_m.push_back(method.network().location(gauge).elevation_m);
  return heights_m;
}

}  // namespace

bool supports_drift(std::span<const double> heights_m) {
  const auto [lowest, highest] = std::ranges::minmax(heights_m);
  return heights_m.size() >= 3 && highest - lowest >= 1;
}

bool needs_no_fallback(const SystemMethod& method, std::span<const std::size_t> gauges) {
  return method.is_symmetric() && gauges.size() >= 2 &&
         (method.trend() != Trend::kHeight || supports_drift(gauge_heights_m(method, gauges)));
}

GaugeSystem::GaugeSystem(const SystemMethod& method, std::span<const std::size_t> gauges,
                         Matrix<double> gauge_covariance) {
  if (gauges.size() == 1) ++method.fallbacks().single_gauge;
  add_trend(method, gauges, inverse_with_fallback(method, std::move(gauge_covariance), diagonal_factor_));
}

std::optional<GaugeSystem> GaugeSystem::if_well_conditioned(const SystemMethod& method,
                                                            std::span<const std::size_t> gauges,
                                                            const Matrix<double>& gauge_covariance,
                                                            double least_own_variance) {
  const std::optional<Matrix<double>> inverse = positive_definite_inverse(gauge_covariance);
  if (!inverse) return {};
  for (std::size_t i = 0; i < gauges.size(); ++i) {
    if (!((*inverse)(i, i) * gauge_covariance(i, i) * least_own_variance < 1)) return {};
  }
  GaugeSystem system;
  system.add_trend(method, gauges, *inverse);
  return system;
}

void GaugeSystem::add_trend(const SystemMethod& method, std::span<const std::size_t> gauges,
                            const Matrix<double>& plain_inverse) {
  gauges_ = gauges.size();
  inverse_ = Matrix<double>(gauges_ + method.trend_terms(), gauges_ + method.trend_terms());
  for (std::size_t row = 0; row < gauges_; ++row) std::ranges::copy(plain_inverse.row(row), inverse_.row(row).begin());

  const std::vector<double> heights_m = gauge_heights_m(method, gauges);
  for (std::size_t term = 0; term < method.trend_terms(); ++term) {
    if (term == 1 && !supports_drift(heights_m)) {
      ++method.fallbacks().drift_dropped;
      break;
    }
    std::vector<double> values(gauges_ + term);
    for (std::size_t i = 0; i < gauges_; ++i) values[i] = SystemMethod::trend_term(term, heights_m[i]);
    border(values);
  }
}

void GaugeSystem::border(std::span<const double> term) {
  const std::size_t size = term.size();
  std::vector<double> solved(size);
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t i = 0; i < size; ++i) solved[i] += term[k] * inverse_(k, i);
  }
  const double pivot = std::inner_product(term.begin(), term.end(), solved.begin(), 0.0);
  for (std::size_t row = 0; row < size; ++row) {
    const double factor = solved[row] / pivot;
    for (std::size_t i = 0; i < size; ++i) inverse_(row, i) -= factor * solved[i];
    inverse_(row, size) = inverse_(size, row) = factor;
  }
  inverse_(size, size) = -1 / pivot;
}

GaugeSystem::Solution GaugeSystem::solve(const std::function<double(std::size_t)>& right_side) const {
  std::vector<double> values(inverse_.rows());
  for (std::size_t row = 0; row < values.size(); ++row) values[row] = right_side(row);
  Solution solution;
  for (std::size_t row = 0; row < values.size(); ++row) {
    const double unknown = std::inner_product(values.begin(), values.end(), inverse_.row(row).begin(), 0.0);
    if (row < gauges_) solution.weights.push_back(unknown);
    solution.explained += unknown * values[row];
  }
  return solution;
}

Matrix<double> square_part(const Matrix<double>& matrix, std::span<const std::size_t> kept) {
  Matrix<double> part(kept.size(), kept.size());
  for (std::size_t row = 0; row < kept.size(); ++row) {
    for (std::size_t column = 0; column < kept.size(); ++column) part(row, column) = matrix(kept[row], kept[column]);
  }
  return part;
}

Matrix<double> rows_at_places(std::size_t rows, std::span<const Location> places,
                              const std::function<void(const Tile&, double*)>& fill) {
  Matrix<double> result(rows, places.size());
  AlignedVector<double> values(rows * kTileSize);
  for (std::size_t first = 0; first < places.size(); first += kTileSize) {
    const Tile tile(places.subspan(first, std::min(kTileSize, places.size() - first)));
    fill(tile, values.data());
    for (std::size_t row = 0; row < rows; ++row) std::copy_n(&values[row * kTileSize], tile.size, &result(row, first));
  }
  return result;
}

}  // namespace isohyet
