#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/base/progress.h"
#include "isohyet/methods/interpolator.h"
#include "isohyet/space/terrain.h"

/// The flags by which algorithms get heights.
namespace isohyet {

Parameter dem_parameter();
/// --dem-unit, which every algorithm with a --dem declares.
Parameter dem_unit_parameter();
/// `whose` begins the label: "Gauges".
Parameter height_unit_parameter(const std::string& flag, const std::string& whose);
HeightUnit height_unit(const Arguments& arguments, const std::string& flag);

/// Opens --dem, or returns null without it.
std::unique_ptr<Terrain> open_terrain(const Arguments& arguments);
/// The same, with `settle_heights` for the gauges.
std::unique_ptr<Terrain> load_terrain(const Arguments& arguments, Records& records, Progress& progress);

/// Compares the sites' heights with the DEM's, and gives the DEM's to those that have none. `flag` named their layer.
/// Throws InputError if one of the two looks to be in feet.
void settle_heights(const Arguments& arguments, const Terrain& terrain, std::vector<Site>& sites, const Crs& crs,
                    const std::string& flag, Progress& progress);

/// Whether a map should end where the DEM does. Heights from the gauges would meet the DEM's in a seam, so they serve
/// only for an area that was asked for.
bool ends_with_dem(const Arguments& arguments, const Interpolator& interpolator, const Terrain* terrain,
                   Progress& progress);

}  // namespace isohyet
