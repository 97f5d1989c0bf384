#pragma once

#include <mutex>

#include "isohyet/methods/engine/downdate.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {

/// The whole network's system, of which each gap pattern takes a part. Its rows are the gauges, then the trend's terms.
class NetworkSystem {
 public:
  explicit NetworkSystem(const SystemMethod& method);

  const SystemMethod& method() const { return method_; }
  std::size_t rows() const { return gauges_.size() + method_.trend_terms(); }
  const Matrix<double>& covariance() const { return covariance_; }
  /// Which of the network's rows each row of `of(gauges)` is.
  std::vector<std::size_t> rows_of(std::vector<std::size_t> gauges) const;
  /// Fills a tile row for each row of the system.
  void right_sides(const Tile& tile, double* rows, double* own_variance) const;

  GaugeSystem of(std::span<const std::size_t> gauges) const {
    return {method_, gauges, square_part(covariance_, gauges)};
  }
  /// None if factorising the system of these gauges anew is quicker or safer. The choice depends on them alone, so a
  /// slice of a run gives exactly the numbers of the whole.
  std::optional<Downdate> downdated_to(std::span<const std::size_t> gauges) const;

 private:
  const SystemMethod& method_;
  std::vector<std::size_t> gauges_;
  Matrix<double> covariance_;
  mutable std::once_flag whole_is_solved_;
  mutable std::optional<GaugeSystem> whole_;
};

}  // namespace isohyet
