#include "isohyet/analysis/elevation_bands.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostBands = 1000;

std::vector<double> equal_area_levels(const Zone& zone, std::size_t count) {
  std::vector<std::size_t> order = all_indices(zone.cells.size());
  std::ranges::stable_sort(order, {}, [&](std::size_t cell) { return zone.cells[cell].elevation_m; });
  std::vector<double> levels(order.size());
  double below = 0;
  for (const std::size_t cell : order) {
    levels[cell] = std::floor((below + zone.shares[cell] / 2) * static_cast<double>(count));
    below += zone.shares[cell];
  }
  return levels;
}

/// For each cell a number that is the same within a band, and grows with height.
std::vector<double> band_levels(const Zone& zone, const BandRule& rule) {
  if (rule.equal_areas > 0) return equal_area_levels(zone, rule.equal_areas);
  std::vector<double> levels;
  for (const Location& cell : zone.cells) {
    const auto is_below = [&cell](double height) { return height <= cell.elevation_m; };
    levels.push_back(rule.interval_m > 0 ? std::floor(cell.elevation_m / rule.interval_m)
                                         : static_cast<double>(std::ranges::count_if(rule.breaks_m, is_below)));
  }
  return levels;
}

std::map<double, Zone> zones_by_level(const Zone& zone, std::span<const double> levels) {
  std::map<double, Zone> parts;
  for (std::size_t run = 0; run < zone.runs(); ++run) {
    for (std::size_t cell = zone.run_starts[run]; cell < zone.run_starts[run + 1]; ++cell) {
      Zone& part = parts[levels[cell]];
      part.cells.push_back(zone.cells[cell]);
      part.shares.push_back(zone.shares[cell]);
    }
    if (parts.size() > kMostBands) {
      throw InputError(concat("That makes more than ", kMostBands,
                              " elevation zones in one catchment. Give a larger --zone-interval, in metres."));
    }
    for (auto& [level, part] : parts) part.end_run();
  }
  return parts;
}

}  // namespace

BandedZones split_by_elevation(std::span<const Zone> catchments, const BandRule& rule) {
  BandedZones result;
  for (std::size_t catchment = 0; catchment < catchments.size(); ++catchment) {
    std::size_t number = 0;
    for (auto& [level, zone] : zones_by_level(catchments[catchment], band_levels(catchments[catchment], rule))) {
      const double first_m = zone.cells.front().elevation_m;
      ElevationBand band{catchment, ++number, first_m, first_m, 0, zone.normalise()};
      for (std::size_t cell = 0; cell < zone.cells.size(); ++cell) {
        band.lowest_m = std::min(band.lowest_m, zone.cells[cell].elevation_m);
        band.highest_m = std::max(band.highest_m, zone.cells[cell].elevation_m);
        band.mean_m += zone.shares[cell] * zone.cells[cell].elevation_m;
      }
      result.bands.push_back(band);
      result.zones.push_back(std::move(zone));
    }
  }
  return result;
}

void conserve_water(std::span<const ElevationBand> bands, const Matrix<double>& catchment_mm, Matrix<double>& band_mm) {
  for (std::size_t step = 0; step < band_mm.rows(); ++step) {
    std::vector<double> means(catchment_mm.columns());
    for (std::size_t i = 0; i < bands.size(); ++i) means[bands[i].catchment] += bands[i].share * band_mm(step, i);
    for (std::size_t i = 0; i < bands.size(); ++i) {
      const double mean = means[bands[i].catchment];
      const double wanted = catchment_mm(step, bands[i].catchment);
      if (!is_missing(mean)) band_mm(step, i) = mean > 0 ? band_mm(step, i) * (wanted / mean) : wanted;
    }
  }
}

}  // namespace isohyet
