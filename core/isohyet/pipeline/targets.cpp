#include "isohyet/pipeline/targets.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isohyet {

void Targets::add_zone(const Zone& zone) {
  if (zone.cells.size() <= kTileSize) {
    places.insert(places.end(), zone.cells.begin(), zone.cells.end());
    shares.insert(shares.end(), zone.shares.begin(), zone.shares.end());
  } else {
    // Take a stratified sample of the zone: one cell from each 64th of its area. Golden-ratio offsets stop the cells
    // from forming lines.
    std::size_t cell = 0;
    double below = zone.shares.front();
    for (std::size_t i = 0; i < kTileSize; ++i) {
      const auto stratum = static_cast<double>(i);
      const double wanted = (stratum + std::fmod(0.5 + stratum * std::numbers::phi, 1.0)) / kTileSize;
      while (below < wanted && cell + 1 < zone.cells.size()) below += zone.shares[++cell];
      places.push_back(zone.cells[cell]);
      shares.push_back(1.0 / kTileSize);
    }
  }
  zone_ends.push_back(places.size());
}

std::vector<TargetTile> tiles_of(const Targets& targets, std::size_t most_places) {
  std::vector<TargetTile> tiles;
  for (std::size_t first = 0; first < targets.places.size(); first += tiles.back().size) {
    const std::size_t zone = tiles.size();
    tiles.push_back(targets.are_zones()
                        ? TargetTile{first, targets.zone_ends[zone] - first, zone}
                        : TargetTile{first, std::min(most_places, targets.places.size() - first), first});
  }
  return tiles;
}

}  // namespace isohyet
