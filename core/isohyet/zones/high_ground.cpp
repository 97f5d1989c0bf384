#include "isohyet/zones/high_ground.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

std::vector<Location> long_record_gauges_with_heights(const Records& whole, const Network& network) {
  std::vector<std::size_t> readings(whole.gauges.size());
  for (std::size_t step = 0; step < whole.time.size(); ++step) {
    for (std::size_t gauge = 0; gauge < readings.size(); ++gauge)
      readings[gauge] += is_missing(whole.rain_mm(step, gauge)) ? 0 : 1;
  }
  const std::size_t most = std::ranges::max(readings);
  std::vector<Location> gauges;
  for (std::size_t gauge = 0; gauge < readings.size(); ++gauge) {
    if (10 * readings[gauge] >= most && !is_missing(network.location(gauge).elevation_m))
      gauges.push_back(network.location(gauge));
  }
  return gauges;
}

}  // namespace

std::vector<HighGround> high_ground_of(const Targets& zones, const Records& whole, const Network& network) {
  constexpr std::size_t kGaugesAround = 10;
  std::vector<HighGround> found(zones.columns());
  std::vector<Location> gauges = long_record_gauges_with_heights(whole, network);
  if (gauges.empty()) return found;
  for (const TargetTile& zone : tiles_of(zones, kTileSize)) {
    for (std::size_t place = zone.first_place; place < zone.first_place + zone.size; ++place) {
      const Location& at = zones.places[place];
      if (is_missing(at.elevation_m)) continue;
      const std::span<Location> around = std::span(gauges).first(std::min(kGaugesAround, gauges.size()));
      std::ranges::nth_element(gauges, gauges.begin() + std::ssize(around) - 1, {},
                               [&](const Location& gauge) { return network.space().distance_m(at, gauge); });
      std::ranges::sort(around, std::greater(), &Location::elevation_m);
      const double excess_m = at.elevation_m - around[around.size() / kGaugesAround].elevation_m;
      if (!(excess_m > 0)) continue;
      found[zone.first_column].share += zones.shares[place];
      found[zone.first_column].mean_excess_m += zones.shares[place] * excess_m;
    }
  }
  return found;
}

void warn_of_high_ground(std::span<const HighGround> zones, std::span<const std::string> names, Progress& progress) {
  // Warn of a catchment whose ground is on average this far above the second highest of the 10 nearest gauges (the
  // highest, if there are fewer), with lower ground counted as 0: for example, if a fifth of it is 150 m above. A
  // network that samples all elevations stays below this.
  constexpr double kLeastMeanExcessM = 30;
  std::vector<std::string> found;
  for (std::size_t zone = 0; zone < names.size(); ++zone) {
    if (zones[zone].mean_excess_m < kLeastMeanExcessM) continue;
    found.push_back(formatted("{} ({}%, by {} m on average)", names[zone], fixed(100 * zones[zone].share, 0),
                              fixed(zones[zone].mean_excess_m / zones[zone].share, 0)));
  }
  if (found.empty()) return;
  progress.warn(
      "Part of each of these catchments lies at an elevation above nearly all the nearby gauges: {}. Rain there is "
      "extrapolated, and is often too low. Add gauges on high ground, even with short records, or check the totals "
      "against runoff.",
      listed(found, 8));
}

}  // namespace isohyet
