#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/base/progress.h"
#include "isohyet/methods/interpolator.h"
#include "isohyet/space/terrain.h"

/// The flags by which algorithms get a DEM, and the unit of its heights and of the gauges'.
namespace isohyet {

Parameter dem_parameter();
/// Declares --dem-unit (metres or feet), which every command with a --dem must have.
Parameter dem_unit_parameter();
/// Declares a metres-or-feet flag. `whose` is the start of its label, such as "Gauges".
Parameter height_unit_parameter(const std::string& flag, const std::string& whose);
HeightUnit height_unit(const Arguments& arguments, const std::string& flag);

/// Opens --dem, or returns null without it.
std::unique_ptr<Terrain> open_terrain(const Arguments& arguments);
/// Opens --dem, checks the gauges' heights against it, and fills in the missing ones. Returns null without --dem.
std::unique_ptr<Terrain> load_terrain(const Arguments& arguments, Records& records, Progress& progress);

/// Checks the sites' heights against the DEM, and fills in missing ones from it. `flag` is the flag of the sites'
/// layer. Throws InputError if either the sites' or the DEM's heights appear to be in feet, unless the user stated that
/// unit.
void check_and_fill_heights(const Arguments& arguments, const Terrain& terrain, std::vector<Site>& sites,
                            const Crs& crs, const std::string& flag, Progress& progress);

/// Whether to clip the map to the DEM. Beyond the DEM, heights would be interpolated from the gauges and leave a
/// visible seam, so the map extends there only if the user chose its area.
bool ends_with_dem(const Arguments& arguments, const Interpolator& interpolator, const Terrain* terrain,
                   Progress& progress);

}  // namespace isohyet
