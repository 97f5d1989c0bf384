#include "inputs/terrain_inputs.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/raster/read_raster.h"

namespace isohyet {
namespace {

struct HeightPair {
  std::string id;
  double own_m;
  double ground_m;
};

/// The median absolute difference between the sites' heights and the DEM's heights multiplied by `factor`.
double median_misfit_m(std::span<const HeightPair> pairs, double factor) {
  std::vector<double> misfits;
  for (const HeightPair& pair : pairs) misfits.push_back(std::abs(pair.own_m - factor * pair.ground_m));
  std::ranges::sort(misfits);
  return misfits[misfits.size() / 2];
}

/// Whether the sites' or the DEM's heights appear to be in feet. If so, throws InputError, or only warns if the user
/// stated that unit explicitly.
bool check_for_feet(const Arguments& arguments, std::span<const HeightPair> pairs, const std::string& flag,
                    Progress& progress) {
  // A median difference between the sites' and the DEM's heights that is below this is no evidence that either is in
  // feet: near sea level, masts and DEM error are a large share of any height.
  constexpr double kLeastFeetMisfitM = 30;
  const double misfit_m = median_misfit_m(pairs, 1);
  const bool own_in_feet = 3 * median_misfit_m(pairs, 1 / kMetresInAFoot) < misfit_m;
  const bool dem_in_feet = 3 * median_misfit_m(pairs, kMetresInAFoot) / kMetresInAFoot < misfit_m;
  if (misfit_m < kLeastFeetMisfitM || !(own_in_feet || dem_in_feet)) return false;

  const HeightPair& highest = *std::ranges::max_element(pairs, {}, &HeightPair::ground_m);
  const std::string own_flag = flag == "gauges" ? "height-unit" : flag + "-height-unit";
  const std::string suspect = own_in_feet ? own_flag : "dem-unit";
  const std::string finding = formatted(
      "The heights of the {} are about 3.28 times those of the {}, as if they were in feet: {} is at {} m, and the DEM "
      "there has {} m.",
      own_in_feet ? flag : "DEM", own_in_feet ? "DEM" : flag, highest.id, fixed(highest.own_m, 0),
      fixed(highest.ground_m, 0));
  if (!arguments.given(suspect)) {
    throw InputError("{} {}; or {} if they are right as they are.", finding, pass(suspect, "ft"),
                     setting(suspect, "m"));
  }
  progress.warn("{} Check {} and {}.", finding, setting(own_flag), setting("dem-unit"));
  return true;
}

void compare_heights(const Arguments& arguments, std::span<const HeightPair> pairs, const std::string& flag,
                     Progress& progress) {
  if (pairs.empty() || check_for_feet(arguments, pairs, flag, progress)) return;
  // Warn if the median difference between the sites' and the DEM's heights exceeds 300 m, or if any one exceeds 1000 m.
  // Gauges in valleys lie below a coarse DEM, but by less than that.
  constexpr double kUsuallyWithinM = 300;
  constexpr double kAlwaysWithinM = 1000;
  if (const double misfit_m = median_misfit_m(pairs, 1); misfit_m > kUsuallyWithinM) {
    progress.warn(
        "The heights of half the {} differ from the DEM's by {} m or more. Check the elevation field, the CRS of both "
        "layers, and the DEM's unit.",
        flag, fixed(misfit_m, 0));
    return;
  }
  std::vector<std::string> far;
  for (const HeightPair& pair : pairs) {
    if (std::abs(pair.own_m - pair.ground_m) <= kAlwaysWithinM) continue;
    far.push_back(formatted("{} ({} m, for {})", pair.id, fixed(pair.own_m, 0), fixed(pair.ground_m, 0)));
  }
  if (!far.empty()) {
    progress.warn("These {} are far from the DEM's height: {}. Check their heights and coordinates.", flag,
                  listed(far));
  }
}

}  // namespace

Parameter dem_parameter() {
  return {.flag = "dem",
          .kind = Kind::kRaster,
          .label = "Elevation model (DEM)",
          .help =
              "Heights in any CRS and resolution. In hills it makes the automatic method much more accurate. Gauges "
              "with no height of their own take the DEM's.",
          .role = LayerRole::kDem};
}

Parameter dem_unit_parameter() {
  return describing(dem_parameter(), {height_unit_parameter("dem-unit", "DEM")}).front();
}

Parameter height_unit_parameter(const std::string& flag, const std::string& whose) {
  return {.flag = flag,
          .kind = Kind::kChoice,
          .label = whose + ": unit of heights",
          .help = "By default what the file or its vertical CRS says, or else metres.",
          .choices = {{"m", "Metres"}, {"ft", "Feet"}},
          .advanced = true,
          .section = Section::kLayers};
}

HeightUnit height_unit(const Arguments& arguments, const std::string& flag) {
  if (!arguments.has(flag)) return HeightUnit::kAuto;
  return arguments.text(flag) == "ft" ? HeightUnit::kFeet : HeightUnit::kMetres;
}

std::unique_ptr<Terrain> open_terrain(const Arguments& arguments) {
  if (arguments.has("dem")) return open_dem_in(height_unit(arguments, "dem-unit"), arguments.text("dem"));
  if (arguments.has("dem-unit"))
    throw InputError("{} describes a DEM. {}, or leave it out.", setting("dem-unit"), pass("dem"));
  return nullptr;
}

std::unique_ptr<Terrain> load_terrain(const Arguments& arguments, Records& records, Progress& progress) {
  std::unique_ptr<Terrain> terrain = open_terrain(arguments);
  if (terrain) check_and_fill_heights(arguments, *terrain, records.gauges, records.crs, "gauges", progress);
  return terrain;
}

void check_and_fill_heights(const Arguments& arguments, const Terrain& terrain, std::vector<Site>& sites,
                            const Crs& crs, const std::string& flag, Progress& progress) {
  const std::vector<double> ground_m = terrain.heights_m(sites, crs);
  std::vector<HeightPair> pairs;
  std::size_t taken = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (is_missing(ground_m[i])) continue;
    if (is_missing(sites[i].elevation_m)) {
      sites[i].elevation_m = ground_m[i];
      ++taken;
    } else {
      pairs.push_back({sites[i].id, sites[i].elevation_m, ground_m[i]});
    }
  }
  compare_heights(arguments, pairs, flag, progress);
  if (taken > 0) {
    progress.note("The height of {} comes from the DEM.", counted(taken, flag == "gauges" ? "gauge" : "point"));
  }
}

bool ends_with_dem(const Arguments& arguments, const Interpolator& interpolator, const Terrain* terrain,
                   Progress& progress) {
  if (terrain == nullptr || !interpolator.uses_heights()) return false;
  if (arguments.has("catchments") || arguments.has("extent") || arguments.has("like")) return false;
  const Records& records = interpolator.records();
  const std::vector<double> ground_m = terrain->heights_m(records.gauges, records.crs);
  const auto outside = static_cast<std::size_t>(std::ranges::count_if(ground_m, is_missing));
  // If no gauge is on the DEM, the map is not clipped to it, so that the user gets an error about heights and not an
  // empty map.
  if (outside == ground_m.size()) return false;
  if (outside > 0) {
    progress.warn("The map ends where the DEM does, which leaves out {}. To map more, {}.", counted(outside, "gauge"),
                  pass("extent"));
  }
  return true;
}

}  // namespace isohyet
