#pragma once

#include <memory>

#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/space/averaged_terrain.h"

/// A gauge's surveyed height and a DEM's differ by design: gauges stand in valleys. So `auto` takes the heights of both
/// gauges and targets from the DEM, averaged over squares whose side it chooses.
namespace isohyet {

/// That side, in metres. A model without it uses the gauges' own heights, and the DEM as it is.
inline constexpr const char* kDemScaleName = "dem_scale";

/// The side with the least leave-one-out error.
double best_dem_scale(const Records& records, const Terrain& terrain, std::uint64_t seed, Progress& progress);

/// The terrain as the model sees it, whose heights `gauges` then get. Null if either has none.
std::unique_ptr<AveragedTerrain> adopt_model_heights(const Model& model, const Terrain* terrain,
                                                     std::vector<Site>& gauges, const Crs& crs,
                                                     bool for_elevation_zones = false);

/// The limits and the reference of a height effect. None if too few gauges have a height, or they are all about the
/// same.
std::optional<HeightEffect> height_span(std::span<const Site> gauges);

}  // namespace isohyet
