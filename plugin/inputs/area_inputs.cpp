#include "inputs/area_inputs.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "isohyet/base/text.h"
#include "isohyet/io/raster/read_raster.h"
#include "isohyet/io/vector/read_catchments.h"
#include "isohyet/maps/proximity.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/overlaps.h"
#include "isohyet/space/working_crs.h"

namespace isohyet {
namespace {

struct PlacedBox {
  Box box;
  Crs crs;  ///< the CRS of the extent; unknown if the user named none
};

std::optional<PlacedBox> requested_extent(const Arguments& arguments) {
  if (!arguments.has("extent")) return {};
  const ExtentArgument extent = arguments.extent("extent");
  return PlacedBox{{extent.x_min, extent.x_max, extent.y_min, extent.y_max},
                   extent.crs.empty() ? Crs() : Crs::parse(extent.crs)};
}

/// Transforms the extent to `crs`. An extent with no CRS is taken to be in `crs` already, unless the input layers are
/// in longitude and latitude and its numbers could be degrees, in which case it is taken to be in `layers_crs`.
Box extent_in(const Crs& crs, PlacedBox extent, const Crs& layers_crs, Progress& progress) {
  const Box& box = extent.box;
  const bool fits_degrees = box.fits_degrees();
  if (!extent.crs.known() && fits_degrees && layers_crs.geographic() && !crs.geographic()) {
    progress.note("The extent is read as longitude and latitude.");
    extent.crs = layers_crs;
  }
  if (!extent.crs.known() && crs.geographic() && !fits_degrees) {
    throw InputError(
        "{} is not in degrees, but the cells' CRS, {}, is. Name the extent's CRS after its numbers, as in "
        "[EPSG:32613].",
        setting("extent"), crs.name());
  }
  return extent.crs.known() ? transformed(box, extent.crs, crs) : box;
}

double default_cell_size_m(const Box& box, const Crs& crs) {
  constexpr double kFewestCellsAcross = 250;
  return round_number_below(std::max(box.width(), box.height()) * crs.metres_per_unit() / kFewestCellsAcross);
}

/// A one-cell template grid for --cell-degrees, with cell edges at multiples of the cell size. Nothing without the
/// flag.
std::optional<Grid> degree_cells(const Arguments& arguments) {
  if (!arguments.has("cell-degrees")) return {};
  const Crs crs = arguments.has("crs") ? requested_crs(arguments) : Crs::wgs84();
  if (arguments.has("cell-size") || arguments.has("like") || !crs.geographic()) {
    throw InputError("{} makes cells in longitude and latitude. Leave out either that, or {}, {} and a projected {}.",
                     setting("cell-degrees"), setting("cell-size"), setting("like"), setting("crs"));
  }
  const double size = arguments.number("cell-degrees") / crs.degrees_per_unit();
  return Grid{crs, {0, 0}, {size, size}, 1, 1};
}

Box around_gauges(const SiteLayer& gauges, const Crs& crs, Progress& progress) {
  warn_of_stray_gauges(Network(gauges.sites, gauges.crs), progress);
  const Box box = bounds(gauges.sites, gauges.crs, crs);
  // Pad the gauges' bounding box by 2%, and by at least 500 m. That keeps the outer gauges on the map, and gives the
  // box an area even for one gauge or a straight row of them.
  const double margin = std::max(0.02 * std::max(box.width(), box.height()), 500 / crs.metres_per_unit());
  const double pole = crs.geographic() ? 90 / crs.degrees_per_unit() : std::numeric_limits<double>::infinity();
  return {box.x_min - margin, box.x_max + margin, std::max(-pole, box.y_min - margin),
          std::min(pole, box.y_max + margin)};
}

Grid part_of(const Grid& grid, Box box) {
  const double by = wrapped_near(0, grid.bounds().centre().x - box.centre().x, full_turn(grid.crs));
  box.x_min += by;
  box.x_max += by;
  return grid.covering(box);
}

Grid chosen_grid(const Arguments& arguments, const CatchmentLayer& catchments, const SiteLayer& gauges,
                 Progress& progress) {
  const std::optional<PlacedBox> extent = requested_extent(arguments);
  const Crs& layers_crs = gauges.sites.empty() ? catchments.crs : gauges.crs;
  std::optional<Grid> cells = like_grid(arguments);
  if (arguments.has("like"))
    return extent ? part_of(*cells, extent_in(cells->crs, *extent, layers_crs, progress)) : *cells;
  Crs crs = cells ? cells->crs : requested_crs(arguments);
  if (!crs.known()) crs = working_crs(catchments, gauges);

  Box box;
  if (extent) {
    box = extent_in(crs, *extent, layers_crs, progress);
  } else if (!catchments.catchments.empty()) {
    box = narrowest_bounds(catchments.in(crs).catchments, crs);
  } else {
    box = around_gauges(gauges, crs, progress);
  }
  if (cells) {
    if (extent) cells->top_left = {box.x_min, box.y_max};
    return cells->covering(box);
  }
  const double cell_size_m = arguments.has("cell-size") ? arguments.number("cell-size") : default_cell_size_m(box, crs);
  return extent ? Grid::from_extent(crs, box, cell_size_m) : Grid::aligned(crs, box, cell_size_m);
}

void warn_if_off_the_grid(const CatchmentLayer& catchments, const Grid& grid, Progress& progress) {
  const Box map = grid.bounds();
  for (const Catchment& catchment : placed_on(grid, catchments)) {
    for (const Polygon& polygon : catchment.shape) {
      if (overlaps(bounds(polygon.front()), map)) return;
    }
  }
  progress.warn("No catchment lies on the grid, so the raster is empty. Check {} or {}, and the CRS of each layer.",
                setting("extent"), setting("like"));
}

}  // namespace

ParameterList catchment_parameters(Need need, const std::string& help) {
  return {{.flag = "catchments",
           .kind = Kind::kPolygons,
           .label = "Catchments",
           .help = help,
           .need = need,
           .role = LayerRole::kCatchments},
          {.flag = "catchment-field",
           .kind = Kind::kField,
           .label = "Catchments: name field",
           .help = "By default a field called name or id, or else the first text field.",
           .parent = "catchments",
           .advanced = true,
           .section = Section::kLayers},
          catchments_crs_parameter()};
}

Parameter catchments_crs_parameter() {
  return {.flag = "catchments-crs",
          .kind = Kind::kCrs,
          .label = "Catchments: CRS",
          .help = "For a layer that has none, or a wrong one.",
          .parent = "catchments",
          .advanced = true,
          .section = Section::kLayers};
}

CatchmentLayer load_catchments(const Arguments& arguments, const Crs& gauges_crs, Progress& progress) {
  if (!arguments.has("catchments")) return {};
  CatchmentLayer layer =
      read_catchments({.address = arguments.text("catchments"),
                       .name_field = arguments.optional_text("catchment-field"),
                       .crs = arguments.has("catchments-crs") ? Crs::parse(arguments.text("catchments-crs")) : Crs(),
                       .crs_if_none = gauges_crs},
                      progress);
  progress.note("Read {} in {}.", counted(layer.catchments.size(), "catchment"), layer.crs.name());
  return layer;
}

ParameterList cell_parameters(const std::string& cell_size_help, bool cell_size_is_advanced) {
  return in_section(
      Section::kCells,
      {{.flag = "cell-size",
        .kind = Kind::kNumber,
        .label = "Cell size (m)",
        .help = "In metres, whatever the CRS. " + cell_size_help,
        .positive = true,
        .advanced = cell_size_is_advanced},
       {.flag = "cell-degrees",
        .kind = Kind::kNumber,
        .label = "Or cell size (degrees)",
        .help = "For cells in longitude and latitude: WGS 84, unless another geographic CRS is given.",
        .maximum = 90,
        .positive = true,
        .advanced = true},
       {.flag = "crs",
        .kind = Kind::kCrs,
        .label = "CRS of the cells",
        .help = "By default that of the catchments, or else of the gauges. For layers in degrees or Web Mercator, "
                "the local UTM zone.",
        .advanced = true},
       {.flag = "like",
        .kind = Kind::kRaster,
        .label = "Use the cells of this raster",
        .help = "Takes its CRS, cell size and position, in place of a cell size.",
        .advanced = true}});
}

Parameter extent_parameter(const std::string& help) {
  return {.flag = "extent",
          .kind = Kind::kExtent,
          .label = "Extent",
          .help = "In the CRS of the cells, or in one named after it, as in [EPSG:4326]. " + help,
          .advanced = true,
          .section = Section::kCells};
}

Parameter creation_option_parameter() {
  return {.flag = "co",
          .kind = Kind::kTexts,
          .label = "Raster creation options",
          .help = "GDAL's NAME=VALUE options, such as COMPRESS=NONE. By default the file is tiled and compressed.",
          .advanced = true,
          .section = Section::kOutputs};
}

Crs requested_crs(const Arguments& arguments) {
  return arguments.has("crs") ? Crs::parse(arguments.text("crs")) : Crs();
}

std::optional<Grid> like_grid(const Arguments& arguments) {
  if (std::optional<Grid> cells = degree_cells(arguments); cells || !arguments.has("like")) return cells;
  const Grid grid = read_grid(arguments.text("like"));
  const bool other_size =
      arguments.has("cell-size") && std::abs(arguments.number("cell-size") / grid.cell_size_m() - 1) > 1e-6;
  if (other_size || (arguments.has("crs") && requested_crs(arguments) != grid.crs)) {
    throw InputError(
        "{} sets cells of {} m in {}, which conflicts with the cell size or CRS that was given. Leave out either {}, "
        "or {} and {}.",
        setting("like"), grid.cell_size_m(), grid.crs.name(), setting("like"), setting("cell-size"), setting("crs"));
  }
  return grid;
}

Grid load_grid(const Arguments& arguments, const CatchmentLayer& catchments, const SiteLayer& gauges,
               Progress& progress) {
  Grid grid = chosen_grid(arguments, catchments, gauges, progress);
  const std::string size = grid.crs.geographic() ? formatted("{} degrees", grid.cell.y * grid.crs.degrees_per_unit())
                                                 : formatted("{} m", grid.cell_size_m());
  progress.note("Grid: {} x {} cells of {} in {}.", grid.columns, grid.rows, size, grid.crs.name());
  if (!catchments.catchments.empty() && (arguments.has("like") || arguments.has("extent")))
    warn_if_off_the_grid(catchments, grid, progress);
  return grid;
}

}  // namespace isohyet
