#include "inputs/station_inputs.h"

#include <algorithm>

#include "inputs/area_inputs.h"
#include "inputs/record_inputs.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/read_columns.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

/// The area-weighted mean height of the part of `shape` that the DEM covers, or NaN if it covers none.
double mean_height_m(const Shape& shape, const Crs& crs, const Terrain& terrain) {
  constexpr double kCellsAcross = 200;
  const Box box = bounds(shape);
  const Grid grid =
      Grid::from_extent(crs, box, std::max(box.width(), box.height()) * crs.metres_per_unit() / kCellsAcross);
  const Matrix<double> shares = coverage(shape, grid, grid.all());
  std::vector<Point> centres;
  for (std::size_t cell = 0; cell < shares.values().size(); ++cell)
    centres.push_back(grid.centre_of(cell % grid.columns, cell / grid.columns));
  Transform(crs, terrain.crs()).apply(centres);
  const std::vector<double> heights = terrain.heights_m(centres);
  double sum = 0;
  double area = 0;
  for (std::size_t cell = 0; cell < heights.size(); ++cell) {
    if (is_missing(heights[cell])) continue;
    sum += shares.values()[cell] * heights[cell];
    area += shares.values()[cell];
  }
  return area > 0 ? sum / area : kMissing;
}

SiteLayer load_places(const Arguments& arguments, Progress& progress) {
  if (arguments.has("catchments") == arguments.has("points")) {
    throw InputError(
        "This hydrological model needs a place for each series. Pass either the {} or the {} that they were made for.",
        setting("catchments"), setting("points"));
  }
  const std::unique_ptr<Terrain> terrain = open_terrain(arguments);
  if (arguments.has("points")) {
    SiteLayer points = load_points(arguments, progress);
    if (terrain) check_and_fill_heights(arguments, *terrain, points.sites, points.crs, "points", progress);
    return points;
  }
  const CatchmentLayer layer = load_catchments(arguments, {}, progress);
  SiteLayer places{.crs = layer.crs};
  for (const Catchment& catchment : layer.catchments) {
    // Rejoin a catchment that is split at the 180th meridian, or its centroid would be on the wrong side of the globe.
    CatchmentLayer whole{{catchment}, layer.crs};
    move_near(whole, narrowest_bounds(whole.catchments, layer.crs).centre().x);
    places.sites.push_back({catchment.name, centroid(whole.catchments.front().shape),
                            terrain ? mean_height_m(whole.catchments.front().shape, layer.crs, *terrain) : kMissing});
    progress.advance(0);
  }
  return places;
}

GaugeIds ids_of(const std::vector<Site>& sites) {
  std::vector<std::string> ids(sites.size());
  std::ranges::transform(sites, ids.begin(), &Site::id);
  return GaugeIds(ids);
}

/// Adds a site to `places` for each elevation zone in --zone-table, at its catchment's centroid and at the zone's own
/// mean height.
void add_elevation_zones(const Arguments& arguments, std::vector<Site>& places, Progress& progress) {
  const GaugeIds catchments = ids_of(places);
  for (const std::vector<std::string>& zone : read_columns({arguments.text("zone-table")}, "zone-table",
                                                           {"catchment", "column", "mean_elevation_m"}, progress)) {
    const std::vector<std::size_t> found = catchments.find(zone[0]);
    if (found.size() == 1)
      places.push_back({zone[1], places[found[0]].position, parse_typed_number(zone[2]).value_or(kMissing)});
  }
}

}  // namespace

ParameterList station_parameters() {
  return joined(
      {catchment_parameters(Need::kOptional,
                            "The polygons that the series were made for. SWAT+ and Raven need their centroids."),
       {{.flag = "dem",
         .kind = Kind::kRaster,
         .label = "Elevation model (DEM)",
         .help = "Gives each catchment its mean height, and gives a height to points that have none.",
         .role = LayerRole::kDem},
        dem_unit_parameter(),
        {.flag = "zone-table",
         .kind = Kind::kTable,
         .label = "Elevation zones",
         .help = "The table of zones that was written with the series. It gives each zone its catchment and height.",
         .advanced = true,
         .section = Section::kZones}},
       point_parameters({.flag = "points",
                         .kind = Kind::kPoints,
                         .label = "Or points",
                         .help = "In place of catchments, the points or gauges that the series belong to.",
                         .advanced = true,
                         .section = Section::kLayers})});
}

std::vector<Station> load_stations(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress) {
  SiteLayer places = load_places(arguments, progress);
  if (arguments.has("zone-table")) add_elevation_zones(arguments, places.sites, progress);
  const GaugeIds ids = ids_of(places.sites);
  const Transform to_degrees(places.crs, Crs::wgs84());
  std::vector<Station> stations;
  std::vector<std::string> unplaced;
  for (const std::string& name : series) {
    const std::vector<std::size_t> found = ids.find(name);
    const Point lon_lat = found.size() == 1 ? to_degrees(places.sites[found[0]].position) : Point{kMissing, kMissing};
    if (is_missing(lon_lat.x)) {
      unplaced.push_back(name);
    } else {
      stations.push_back(
          {.lon_lat = {wrapped_near(lon_lat.x, 0, 360), lon_lat.y}, .elevation_m = places.sites[found[0]].elevation_m});
    }
  }
  if (unplaced.empty()) return stations;
  throw InputError(
      "These series have no place: {}. A series is placed by matching its name to a catchment or point, and the layer "
      "has names such as {}. Choose the field that holds the names with {}",
      listed(unplaced), places.sites.front().id,
      arguments.has("points")
          ? Message("{}.", setting("points-id-field"))
          : Message("{}; for elevation zones, {}.", setting("catchment-field"), pass("zone-table")));
}

ParameterList hru_parameters() {
  return only_if(
      {"format", {"raven"}},
      {{.flag = "hrus",
        .kind = Kind::kTable,
        .label = "Raven: HRUs",
        .help = "A table with a row for each HRU, in the order of the .rvh file. By default each series is one HRU.",
        .advanced = true},
       {.flag = "hru-field",
        .kind = Kind::kField,
        .label = "Raven: field that names each HRU's series",
        .help = "By default the field called catchment.",
        .parent = "hrus",
        .advanced = true}});
}

std::vector<std::size_t> load_hrus(const Arguments& arguments, const std::vector<std::string>& series,
                                   Progress& progress) {
  if (!arguments.has("hrus")) return all_indices(series.size());
  const GaugeIds ids(series);
  const std::string field = arguments.has("hru-field") ? arguments.text("hru-field") : "catchment";
  std::vector<std::size_t> series_of_hru;
  for (const std::vector<std::string>& hru : read_columns({arguments.text("hrus")}, "hru-field", {field}, progress)) {
    const std::vector<std::size_t> found = ids.find(hru[0]);
    if (found.size() != 1) {
      throw InputError("{}: HRU {} has \"{}\" in {}, which names no series ({}). Correct it, or {}.",
                       arguments.text("hrus"), series_of_hru.size() + 1, hru[0], field, listed(series, 4),
                       setting("hru-field"));
    }
    series_of_hru.push_back(found[0]);
  }
  if (series_of_hru.empty()) throw InputError("{} has no HRUs.", arguments.text("hrus"));
  return series_of_hru;
}

}  // namespace isohyet
