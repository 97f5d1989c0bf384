#include "isohyet/methods/kriging/climatology.h"

#include <algorithm>

#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

Climatology::Climatology(const Kriging& method, std::span<const Location> places, Matrix<double> figures)
    : at_gauges_(std::move(figures)), coefficients_(size(), places.size()) {
  std::vector<std::size_t> known;
  for (std::size_t gauge = 0; gauge < places.size(); ++gauge) {
    if (!is_missing(at_gauges_(0, gauge))) known.push_back(gauge);
  }
  // One nugget for all: a gauge that is noisy from day to day still has a sound long-term mean.
  const Matrix<double> covariances = method.covariance().among(places);
  Matrix<double> among = square_part(covariances, known);
  Matrix<double> values(size(), known.size() + 1);
  for (std::size_t i = 0; i < known.size(); ++i) {
    among(i, i) += method.covariance().nugget_at(places[known[i]].elevation_m);
    for (std::size_t figure = 0; figure < size(); ++figure) values(figure, i) = at_gauges_(figure, known[i]);
  }
  const GaugeSystem system(method, known, std::move(among));
  const Matrix<double> solved = product(values, system.inverse());
  for (std::size_t figure = 0; figure < size(); ++figure) {
    for (std::size_t i = 0; i < known.size(); ++i) coefficients_(figure, known[i]) = solved(figure, i);
    constants_.push_back(solved(figure, known.size()));
  }

  left_out_ = product(coefficients_, covariances);
  for (std::size_t figure = 0; figure < size(); ++figure) {
    for (std::size_t gauge = 0; gauge < places.size(); ++gauge) {
      left_out_(figure, gauge) += constants_[figure];
      if (is_missing(at_gauges_(figure, gauge))) at_gauges_(figure, gauge) = left_out_(figure, gauge);
    }
    for (std::size_t i = 0; i < known.size(); ++i) {
      left_out_(figure, known[i]) = values(figure, i) - solved(figure, i) / system.inverse()(i, i);
    }
  }
}

void Climatology::at_targets(const Tile& tile, const double* covariances, double* rows) const {
  for (std::size_t figure = 0; figure < size(); ++figure) {
    std::fill_n(rows + figure * kTileSize, kTileSize, constants_[figure]);
    if (tile.first_gauge) std::copy_n(&left_out_(figure, *tile.first_gauge), tile.size, rows + figure * kTileSize);
  }
  if (tile.first_gauge) return;
  multiply({coefficients_.data(), coefficients_.columns()}, {covariances, kTileSize}, {rows, kTileSize},
           {size(), coefficients_.columns(), kTileSize}, ProductMode::kAdd);
}

}  // namespace isohyet
