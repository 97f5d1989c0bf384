#pragma once

#include <memory>

#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/kriging/covariance.h"
#include "isohyet/space/averaged_terrain.h"

/// A gauge's surveyed height differs systematically from a DEM's, because gauges tend to stand in valleys. So the
/// method `auto` takes the heights of both gauges and targets from the DEM, averaged over squares of a fitted size.
namespace isohyet {

/// The name of the parameter for the side, in metres, of the squares over which the DEM is averaged. A model without it
/// uses the gauges' own heights and the unsmoothed DEM.
inline constexpr const char* kDemScaleName = "dem_scale";

/// Tries averaging the DEM over squares of several sizes to get the gauges' heights. Returns the side, in metres, that
/// gives kriging the least leave-one-out error, after a small penalty on wide squares.
double best_dem_scale(const Records& records, const Terrain& terrain, std::uint64_t seed, Progress& progress);

/// Returns the DEM averaged over squares whose side is the model's parameter `dem_scale`, and overwrites the heights of
/// `gauges` from it. Returns null and changes nothing if `terrain` is null or the model lacks that parameter.
std::unique_ptr<AveragedTerrain> adopt_model_heights(const Model& model, const Terrain* terrain,
                                                     std::vector<Site>& gauges, const Crs& crs,
                                                     bool for_elevation_zones = false);

/// A HeightEffect whose limits are the gauges' range of heights plus a margin, and whose reference is their mean
/// height. Returns nullopt if fewer than three gauges, or under three quarters of them, have a height, or if the
/// heights span under 10 m.
std::optional<HeightEffect> height_span(std::span<const Site> gauges);

}  // namespace isohyet
