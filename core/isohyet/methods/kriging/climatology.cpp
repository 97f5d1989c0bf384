#include "isohyet/methods/kriging/climatology.h"

#include <algorithm>

#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

Climatology::Climatology(const Kriging& method, std::span<const Location> places, Matrix<double> covariates)
    : at_gauges_(std::move(covariates)), coefficients_(size(), places.size()) {
  std::vector<std::size_t> known;
  for (std::size_t gauge = 0; gauge < places.size(); ++gauge) {
    if (!is_missing(at_gauges_(0, gauge))) known.push_back(gauge);
  }
  // The gauges' long-term means are kriged without the per-gauge factors on the nugget: a gauge that is noisy from day
  // to day still has a reliable long-term mean.
  const Matrix<double> covariances = method.covariance().matrix(places);
  Matrix<double> gauge_covariance = square_part(covariances, known);
  Matrix<double> values(size(), known.size() + 1);
  for (std::size_t i = 0; i < known.size(); ++i) {
    gauge_covariance(i, i) += method.covariance().nugget_at(places[known[i]].elevation_m);
    for (std::size_t covariate = 0; covariate < size(); ++covariate)
      values(covariate, i) = at_gauges_(covariate, known[i]);
  }
  const GaugeSystem system(method, known, std::move(gauge_covariance));
  const Matrix<double> solved = product(values, system.inverse());
  for (std::size_t covariate = 0; covariate < size(); ++covariate) {
    for (std::size_t i = 0; i < known.size(); ++i) coefficients_(covariate, known[i]) = solved(covariate, i);
    constants_.push_back(solved(covariate, known.size()));
  }

  left_out_ = product(coefficients_, covariances);
  for (std::size_t covariate = 0; covariate < size(); ++covariate) {
    for (std::size_t gauge = 0; gauge < places.size(); ++gauge) {
      left_out_(covariate, gauge) += constants_[covariate];
      if (is_missing(at_gauges_(covariate, gauge))) at_gauges_(covariate, gauge) = left_out_(covariate, gauge);
    }
    for (std::size_t i = 0; i < known.size(); ++i) {
      left_out_(covariate, known[i]) = values(covariate, i) - solved(covariate, i) / system.inverse()(i, i);
    }
  }
}

void Climatology::at_targets(const Tile& tile, const double* covariances, double* rows) const {
  for (std::size_t covariate = 0; covariate < size(); ++covariate) {
    std::fill_n(rows + covariate * kTileSize, kTileSize, constants_[covariate]);
    if (tile.is_leave_one_out())
      std::copy_n(&left_out_(covariate, tile.left_out_gauge(0)), tile.size, rows + covariate * kTileSize);
  }
  if (tile.is_leave_one_out()) return;
  multiply({coefficients_.data(), coefficients_.columns()}, {covariances, kTileSize}, {rows, kTileSize},
           {size(), coefficients_.columns(), kTileSize}, ProductMode::kAdd);
}

}  // namespace isohyet
