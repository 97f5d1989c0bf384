#include "isohyet/quality/check/places.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

std::string shared_readings(const Matrix<double>& rain_mm, std::size_t gauge, std::size_t other) {
  std::size_t wet = 0;
  std::size_t same = 0;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    if (!(rain_mm(step, gauge) + rain_mm(step, other) > 0)) continue;
    ++wet;
    if (rain_mm(step, gauge) == rain_mm(step, other)) ++same;
  }
  if (wet == 0) return "They share no wet step: perhaps one gauge under two ids.";
  return formatted("They read the same at {} of {}.", same, counted(wet, "shared wet step"));
}

}  // namespace

std::vector<Flag> coincident_gauges(const Records& records, const Neighbours& neighbours, double distance_m) {
  std::vector<Flag> flags;
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    for (const Neighbour& nearest : neighbours.nearest(gauge, 1)) {
      if (nearest.distance_m > distance_m) continue;
      flags.push_back(
          {gauge,
           Fault::kCoincident,
           {},
           formatted("Stands {} m from gauge {}. {}", fixed(nearest.distance_m, 0), records.gauges[nearest.gauge].id,
                     shared_readings(records.rain_mm, gauge, nearest.gauge))});
    }
  }
  return flags;
}

std::vector<Flag> wrong_heights(const Records& records, const Terrain& terrain, double tolerance_m) {
  // A gauge's stated height is compared with the DEM at least this far around it, because gauge coordinates are seldom
  // more accurate, however fine the DEM is.
  constexpr double kLeastReachM = 100;
  const double reach = std::max(terrain.cell_size_m(), kLeastReachM) / terrain.crs().metres_per_unit();
  const Transform to_terrain(records.crs, terrain.crs());
  std::vector<Flag> flags;
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const double height_m = records.gauges[gauge].elevation_m;
    if (is_missing(height_m)) continue;
    const Point centre = to_terrain(records.gauges[gauge].position);
    std::vector<Point> points;
    for (const double east : {0.0, -reach, reach}) {
      for (const double north : {0.0, -reach, reach}) points.push_back({centre.x + east, centre.y + north});
    }
    std::vector<double> ground_m = terrain.heights_m(points);
    const double under_m = ground_m.front();
    if (is_missing(under_m)) continue;
    std::erase_if(ground_m, is_missing);
    const auto [low_m, high_m] = std::ranges::minmax(ground_m);
    // A DEM cell averages out valleys and peaks, so widen the tolerance for a gauge's stated height by half the range
    // of the DEM's heights around it.
    const double margin_m = tolerance_m + (high_m - low_m) / 2;
    const auto fits = [margin_m, low = low_m, high = high_m](double metres) {
      return metres >= low - margin_m && metres <= high + margin_m;
    };
    if (fits(height_m)) continue;
    flags.push_back({gauge,
                     Fault::kHeight,
                     {},
                     formatted("Is listed at {} m where the DEM has {} m: {}", fixed(height_m, 0), fixed(under_m, 0),
                               fits(kMetresInAFoot * height_m) ? "perhaps feet." : "check its position too.")});
  }
  return flags;
}

}  // namespace isohyet
