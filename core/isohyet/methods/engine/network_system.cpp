#include "isohyet/methods/engine/network_system.h"

#include <algorithm>

#include "isohyet/records/records.h"

namespace isohyet {

NetworkSystem::NetworkSystem(const SystemMethod& method)
    : method_(method), gauges_(all_indices(method.network().size())), covariance_(method.gauge_covariance(gauges_)) {}

std::vector<std::size_t> NetworkSystem::rows_of(std::vector<std::size_t> gauges) const {
  for (std::size_t row = gauges_.size(); row < rows(); ++row) gauges.push_back(row);
  return gauges;
}

void NetworkSystem::right_sides(const Tile& tile, double* rows, double* own_variance) const {
  method_.similarity(tile, gauges_, rows, own_variance);
  method_.trend_rows(tile, rows + gauges_.size() * kTileSize);
}

std::optional<Downdate> NetworkSystem::downdated_to(std::span<const std::size_t> gauges) const {
  // Absent gauges are removed from the whole network's inverse by a low-rank update only if every gauge has at least
  // this fraction of its variance unexplained by the others. With nearly redundant gauges, the update suffers from
  // cancellation.
  constexpr double kLeastOwnVarianceToDowndate = 1e-4;
  if (3 * gauges.size() < 2 * gauges_.size() || !needs_no_fallback(method_, gauges)) return {};
  std::call_once(whole_is_solved_, [this] {
    whole_ = GaugeSystem::if_well_conditioned(method_, gauges_, covariance_, kLeastOwnVarianceToDowndate);
  });
  if (!whole_) return {};
  std::vector<std::size_t> absent;
  std::ranges::set_difference(gauges_, gauges, std::back_inserter(absent));
  return Downdate::of(whole_->inverse(), std::move(absent));
}

}  // namespace isohyet
