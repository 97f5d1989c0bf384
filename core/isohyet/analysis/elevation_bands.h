#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// Set one of the three.
struct BandRule {
  double interval_m = 0;
  std::vector<double> breaks_m;
  std::size_t equal_areas = 0;
};

struct ElevationBand {
  std::size_t catchment = 0;
  std::size_t number = 0;  ///< from 1 at the bottom of its catchment
  double lowest_m = 0;     ///< of its cells
  double highest_m = 0;
  double mean_m = 0;
  double share = 0;  ///< of the catchment's area
};

struct BandedZones {
  std::vector<ElevationBand> bands;
  std::vector<Zone> zones;
};

/// Sorts each zone's cells into bands by height. A cell at a break goes above it, and empty bands are left out.
BandedZones split_by_elevation(std::span<const Zone> catchments, const BandRule& rule);

/// Scales the bands' series (steps x bands) so that their area-weighted mean is the catchment's. It is that already,
/// unless values were clipped at 0, a radius left cells out, or the catchment's weights are exact Thiessen areas.
void conserve_water(std::span<const ElevationBand> bands, const Matrix<double>& catchment_mm, Matrix<double>& band_mm);

}  // namespace isohyet
