#include "isohyet/zones/elevation_zones.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostElevationZones = 1000;

std::vector<double> equal_area_levels(const Zone& zone, std::size_t count) {
  std::vector<std::size_t> order = all_indices(zone.cells.size());
  std::ranges::stable_sort(order, {}, [&](std::size_t cell) { return zone.cells[cell].ground_m(); });
  std::vector<double> levels(order.size());
  double below = 0;
  for (const std::size_t cell : order) {
    levels[cell] = std::floor((below + zone.shares[cell] / 2) * static_cast<double>(count));
    below += zone.shares[cell];
  }
  return levels;
}

/// For each cell, a key that identifies its elevation zone. Higher zones have larger keys.
std::vector<double> zone_levels(const Zone& zone, const ElevationZoneRule& rule) {
  if (rule.equal_areas > 0) return equal_area_levels(zone, rule.equal_areas);
  std::vector<double> levels;
  for (const Location& cell : zone.cells) {
    const auto is_below = [&cell](double height) { return height <= cell.ground_m(); };
    levels.push_back(rule.interval_m > 0 ? std::floor(cell.ground_m() / rule.interval_m)
                                         : static_cast<double>(std::ranges::count_if(rule.breaks_m, is_below)));
  }
  return levels;
}

std::map<double, Zone> zones_by_level(const Zone& zone, std::span<const double> levels) {
  std::map<double, Zone> parts;
  for (std::size_t tile_index = 0; tile_index < zone.tiles(); ++tile_index) {
    for (std::size_t cell = zone.first_cell(tile_index); cell < zone.first_cell(tile_index + 1); ++cell) {
      Zone& part = parts[levels[cell]];
      part.cells.push_back(zone.cells[cell]);
      part.shares.push_back(zone.shares[cell]);
    }
    if (parts.size() > kMostElevationZones) {
      throw InputError("One catchment would have more than {} elevation zones. Give a larger {}, in metres.",
                       kMostElevationZones, setting("zone-interval"));
    }
    for (auto& [level, part] : parts) part.end_tile();
  }
  return parts;
}

}  // namespace

ElevationZones elevation_zones(std::span<const Zone> catchments, const ElevationZoneRule& rule) {
  ElevationZones result;
  for (std::size_t catchment = 0; catchment < catchments.size(); ++catchment) {
    std::size_t number = 0;
    for (auto& [level, zone] : zones_by_level(catchments[catchment], zone_levels(catchments[catchment], rule))) {
      const double first_m = zone.cells.front().ground_m();
      ElevationZone description{catchment, ++number, first_m, first_m, 0, zone.normalise()};
      for (std::size_t cell = 0; cell < zone.cells.size(); ++cell) {
        description.lowest_m = std::min(description.lowest_m, zone.cells[cell].ground_m());
        description.highest_m = std::max(description.highest_m, zone.cells[cell].ground_m());
        description.mean_m += zone.shares[cell] * zone.cells[cell].ground_m();
      }
      result.descriptions.push_back(description);
      result.zones.push_back(std::move(zone));
    }
  }
  return result;
}

void conserve_water(std::span<const ElevationZone> zones, const Matrix<double>& catchment_mm, Matrix<double>& zone_mm) {
  for (std::size_t step = 0; step < zone_mm.rows(); ++step) {
    std::vector<double> means(catchment_mm.columns());
    for (std::size_t i = 0; i < zones.size(); ++i) means[zones[i].catchment] += zones[i].share * zone_mm(step, i);
    for (std::size_t i = 0; i < zones.size(); ++i) {
      const double mean = means[zones[i].catchment];
      const double wanted = catchment_mm(step, zones[i].catchment);
      if (!is_missing(mean)) zone_mm(step, i) = mean > 0 ? zone_mm(step, i) * (wanted / mean) : wanted;
    }
  }
}

}  // namespace isohyet
