#include "isohyet/methods/method.h"

#include <algorithm>

namespace isohyet {

Method::Method(std::shared_ptr<const Network> network, Neighbourhood neighbourhood)
    : network_(std::move(network)), neighbourhood_(neighbourhood) {
  if (neighbourhood_.max_gauges >= network_->size()) neighbourhood_.max_gauges = 0;
}

std::vector<std::size_t> Method::usable_gauges(const Location& target, const GapPattern& reported) const {
  if (!neighbourhood_.limited()) return reporting_gauges(reported);
  const double reach_m = network_->space().chord_m(neighbourhood_.radius_m);
  std::vector<std::size_t> usable;
  for (const Network::Neighbour& neighbour : network_->nearest(target, network_->size())) {
    if (reported[neighbour.gauge] == 0 || neighbour.chord_m > reach_m) continue;
    usable.push_back(neighbour.gauge);
    if (usable.size() == neighbourhood_.max_gauges) break;
  }
  std::ranges::sort(usable);
  return usable;
}

ZoneTile::ZoneTile(const Zone& zone, std::size_t run)
    : tile(std::span(zone.cells).subspan(zone.run_starts[run], zone.run_starts[run + 1] - zone.run_starts[run])) {
  std::copy_n(&zone.shares[zone.run_starts[run]], tile.size, shares.begin());
}

std::size_t count_steps(std::span<const StepGroup> groups) {
  std::size_t steps = 0;
  for (const StepGroup& group : groups) steps += group.steps.size();
  return steps;
}

std::size_t count_runs(std::span<const Zone> zones) {
  std::size_t runs = 0;
  for (const Zone& zone : zones) runs += zone.runs();
  return runs;
}

}  // namespace isohyet
