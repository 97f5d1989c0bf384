#pragma once

#include <mutex>

#include "isohyet/methods/engine/downdate.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

/// The linear system of all the gauges, from which the subsystem of any set of reporting gauges is taken. Its rows are
/// the gauges, then the trend terms.
class NetworkSystem {
 public:
  explicit NetworkSystem(const SystemMethod& method);

  const SystemMethod& method() const { return method_; }
  std::size_t rows() const { return gauges_.size() + method_.trend_terms(); }
  const Matrix<double>& covariance() const { return covariance_; }
  /// The rows of the whole system that make up the subsystem of `gauges`: the gauges' own rows, then the trend terms'.
  std::vector<std::size_t> rows_of(std::vector<std::size_t> gauges) const;
  /// Fills `rows` with the right-hand sides of the tile's 64 targets: a row for each gauge, then one for each trend
  /// term.
  void right_sides(const Tile& tile, double* rows, double* own_variance) const;

  GaugeSystem of(std::span<const std::size_t> gauges) const {
    return {method_, gauges, square_part(covariance_, gauges)};
  }
  /// The inverse of the linear system of `gauges`, as a low-rank change (a downdate) to the whole network's inverse.
  /// Returns nullopt if factorising their system from scratch is faster or numerically safer. The choice depends only
  /// on `gauges`, so a step's results are bit-identical whichever other steps are in the run.
  std::optional<Downdate> downdated_to(std::span<const std::size_t> gauges) const;

 private:
  const SystemMethod& method_;
  std::vector<std::size_t> gauges_;
  Matrix<double> covariance_;
  mutable std::once_flag whole_is_solved_;
  mutable std::optional<GaugeSystem> whole_;
};

}  // namespace isohyet
