#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// How to divide a catchment into elevation zones: by a fixed height interval, at given heights, or into a number of
/// equal areas. Set exactly one of the three members.
struct ElevationZoneRule {
  double interval_m = 0;
  std::vector<double> breaks_m;
  std::size_t equal_areas = 0;
};

struct ElevationZone {
  std::size_t catchment = 0;
  std::size_t number = 0;  ///< counted from 1 for the lowest zone of its catchment
  double lowest_m = 0;     ///< the height of the zone's lowest cell
  double highest_m = 0;
  double mean_m = 0;
  double share = 0;  ///< the zone's fraction of the catchment's area
};

struct ElevationZones {
  std::vector<ElevationZone> descriptions;
  std::vector<Zone> zones;  ///< in the same order as `descriptions`
};

/// Sorts each catchment's cells into zones by height. A cell exactly at a break goes into the higher zone, and empty
/// zones are left out.
ElevationZones elevation_zones(std::span<const Zone> catchments, const ElevationZoneRule& rule);

/// Rescales the elevation zones' series (steps x zones) so that their area-weighted mean equals the catchment's
/// rainfall. The two already agree, unless values were clipped at 0, a search radius left cells without an estimate, or
/// the catchment's weights are exact Thiessen areas.
void conserve_water(std::span<const ElevationZone> zones, const Matrix<double>& catchment_mm, Matrix<double>& zone_mm);

}  // namespace isohyet
