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

ZoneTile::ZoneTile(const Zone& zone, std::size_t tile_index)
    : tile(std::span(zone.cells)
               .subspan(zone.first_cell(tile_index), zone.first_cell(tile_index + 1) - zone.first_cell(tile_index))) {
  std::copy_n(&zone.shares[zone.first_cell(tile_index)], tile.size, shares.begin());
}

std::size_t count_steps(std::span<const StepGroup> groups) {
  std::size_t steps = 0;
  for (const StepGroup& group : groups) steps += group.steps.size();
  return steps;
}

std::size_t count_tiles(std::span<const Zone> zones) {
  std::size_t tiles = 0;
  for (const Zone& zone : zones) tiles += zone.tiles();
  return tiles;
}

}  // namespace isohyet
