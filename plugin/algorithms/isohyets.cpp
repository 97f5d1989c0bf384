#include <algorithm>
#include <charconv>
#include <cmath>

#include "framework/algorithm.h"
#include "inputs/area_inputs.h"
#include "inputs/idle_flags.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/contours.h"
#include "isohyet/maps/isohyet_levels.h"
#include "isohyet/records/records.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/overlay.h"
#include "isohyet/zones/generalisation.h"
#include "outputs/series_outputs.h"

namespace isohyet::isohyets_command {
namespace {

bool read_whole(std::string_view text, std::size_t& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

std::vector<double> given_levels(const Arguments& arguments) {
  std::vector<double> levels = arguments.numbers("levels");
  if (!levels.empty() && arguments.has("interval"))
    throw InputError("{} or {}, not both.", pass("interval"), setting("levels"));
  return levels;
}

std::vector<std::size_t> chosen_bands(const Arguments& arguments, const std::vector<std::string>& labels,
                                      Progress& progress) {
  const std::string wanted(trimmed(arguments.optional_text("band")));
  if (wanted.empty()) {
    if (labels.size() > 1) {
      progress.warn("Only the first of the surface's {} bands, {}, is drawn. Choose with {}.", labels.size(),
                    labels.front(), setting("band"));
    }
    return {0};
  }
  if (lowered(wanted) == "all") return all_indices(labels.size());
  std::size_t number = 0;
  const bool is_number = read_whole(wanted, number) && number >= 1 && number <= labels.size();
  std::vector<std::size_t> bands;
  for (std::size_t band = 0; band < labels.size(); ++band) {
    const std::string& label = labels[band];
    const bool is_within =
        label.starts_with(wanted + "-") || label.starts_with(wanted + "T") || label.starts_with("Mean " + wanted + ",");
    if (label == wanted || is_within) bands.push_back(band);
  }
  if (!bands.empty()) return bands;
  if (is_number) return {number - 1};
  throw InputError("{} \"{}\": the surface has {}, from {} to {}. Pass a date, a number from 1, or all.",
                   setting("band"), wanted, counted(labels.size(), "band"), labels.front(), labels.back());
}

struct Band {
  std::size_t index;
  ValueRange range;
};

/// The union of the catchments in the raster's CRS, or an empty shape if no catchments were given.
Shape load_outline(const Arguments& arguments, const ContouredRaster& surface, Progress& progress) {
  warn_of_details_without_layer(arguments, {"catchments"}, progress);
  if (!arguments.has("catchments")) return {};
  const Crs crs = surface.crs();
  if (!crs.known())
    throw InputError("The surface has no CRS, so it cannot be clipped. Assign one, or leave out {}.",
                     setting("catchments"));
  CatchmentLayer layer = load_catchments(arguments, crs, progress).in(crs);
  move_near(layer, surface.centre().x);
  return united(layer.catchments);
}

std::vector<Band> bands_with_data(const Arguments& arguments, const ContouredRaster& surface, const Shape& outline,
                                  Progress& progress) {
  std::vector<Band> bands;
  std::vector<std::string> empty;
  for (const std::size_t index : chosen_bands(arguments, surface.labels(), progress)) {
    progress.advance(0);
    const ValueRange range = surface.range(index);
    if (is_missing(range.low)) {
      empty.push_back(surface.labels()[index]);
    } else if (range.low <= -9'999 || !(range.high < 1e9)) {
      throw InputError(
          "The surface runs from {} to {}. If one of those values marks cells with no data, declare it, as with "
          "gdal_edit -a_nodata.",
          range.low, range.high);
    } else {
      bands.push_back({index, outline.empty() ? range : surface.range_within(index, outline)});
    }
  }
  const auto is_void = [](const Band& band) { return is_missing(band.range.low); };
  if (std::erase_if(bands, is_void) > 0 && bands.empty())
    throw InputError("The surface has no data inside {}. Check the CRS of both, or leave the catchments out.",
                     setting("catchments"));
  if (bands.empty())
    throw InputError("The surface has no data at {}. Pass another {}.", listed(empty), setting("band"));
  if (!empty.empty()) progress.warn("The surface has no data at {}.", listed(empty));
  return bands;
}

struct TraceOptions {
  std::span<const double> levels;  ///< the isohyets' depths; if empty, multiples of `interval` are used
  double interval;
  bool filled;
  double smoothing_m;
  double least_area_km2;
  const Shape& outline;  ///< the polygon to which the isohyets are clipped; empty for no clipping
};

/// A copy of the raster band after Gaussian smoothing and levelling peaks and hollows of small area, or nothing if
/// neither was asked for.
std::optional<ContouredRaster> generalised(const ContouredRaster& surface, std::size_t band,
                                           const TraceOptions& options, Progress& progress) {
  if (options.smoothing_m == 0 && options.least_area_km2 == 0) return {};
  auto [smoothing, clearing] = stages(progress, 1, 1);
  const Point cell_m = surface.cell_size_m();
  Matrix<float> cells = surface.cells(band);
  if (options.smoothing_m > 0)
    cells = gaussian_smoothed(cells, {options.smoothing_m / cell_m.x, options.smoothing_m / cell_m.y}, smoothing);
  if (options.least_area_km2 > 0)
    cells = without_small_extrema(std::move(cells), 1e6 * options.least_area_km2 / (cell_m.x * cell_m.y), clearing);
  return surface.with_cells(std::move(cells));
}

/// Warns if --smooth or --min-area is so small relative to the raster's cells that it has no effect, as when km are
/// typed for metres.
void warn_if_generalising_has_no_effect(const TraceOptions& options, const ContouredRaster& surface,
                                        Progress& progress) {
  if (options.smoothing_m == 0 && options.least_area_km2 == 0) return;
  const Point cell_m = surface.cell_size_m();
  const std::string size_m = formatted("{} by {}", significant(cell_m.x, 3), significant(cell_m.y, 3));
  if (options.smoothing_m > 0 && 4 * options.smoothing_m < std::min(cell_m.x, cell_m.y))
    progress.warn("{} is in metres, and {} has no effect on cells of {} m.", setting("smooth"), options.smoothing_m,
                  size_m);
  if (options.least_area_km2 > 0 && 1e6 * options.least_area_km2 <= cell_m.x * cell_m.y)
    progress.warn("{} {} has no effect on cells of {} m.", setting("min-area"), options.least_area_km2, size_m);
}

void add_lines(std::vector<Contour> contours, const std::string& date, const Shape& outline, FeatureLayer& layer) {
  std::vector<std::vector<Point>> whole;
  whole.reserve(contours.size());
  for (Contour& contour : contours) whole.push_back(std::move(contour.line));
  if (outline.empty()) {
    for (std::size_t i = 0; i < whole.size(); ++i)
      layer.features.push_back({Lines{{std::move(whole[i])}}, {date, contours[i].level}});
    return;
  }
  auto parts = clipped(whole, outline);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!parts[i].empty()) layer.features.push_back({Lines{std::move(parts[i])}, {date, contours[i].level}});
  }
}

/// Traces the isohyets of each raster band. Returns the lines, and the filled areas between them if those were asked
/// for.
std::pair<FeatureLayer, FeatureLayer> trace(const ContouredRaster& surface, std::span<const Band> bands,
                                            const TraceOptions& options, Progress& progress) {
  const OutputUnit unit = surface.unit();
  const Field date{"date", FieldType::kText};
  FeatureLayer lines{.geometry = GeometryType::kLines, .crs = surface.crs(), .fields = {date, {unit.column("rain")}}};
  FeatureLayer polygons{.crs = surface.crs(),
                        .fields = {date, {unit.column("min")}, {unit.column("max")}, {unit.column("rain")}}};
  for (std::size_t i = 0; i < bands.size(); ++i) {
    ProgressStage stage = nth_stage(progress, i, bands.size());
    auto [generalising_stage, tracing, filling] = stages(stage, 1, 1, options.filled ? 1 : 0);
    const std::string& label = surface.labels()[bands[i].index];
    const std::optional<ContouredRaster> generalised_band =
        generalised(surface, bands[i].index, options, generalising_stage);
    const ContouredRaster& traced = generalised_band ? *generalised_band : surface;
    const std::size_t band = generalised_band ? 0 : bands[i].index;
    const ValueRange range = generalised_band || !options.outline.empty() ? traced.range(band) : bands[i].range;
    const std::vector<double> edges = options.levels.empty()
                                          ? edges_by_interval(range.low, range.high, options.interval)
                                          : edges_by_levels(range.low, range.high, options.levels);
    add_lines(traced.lines(band, std::span(edges).subspan(1, edges.size() - 2), tracing), label, options.outline,
              lines);
    if (!options.filled) continue;
    for (auto& [between, shape] : traced.polygons(band, edges, filling)) {
      if (!options.outline.empty()) shape = intersection(shape, options.outline);
      if (shape.empty()) continue;
      polygons.features.push_back(
          {std::move(shape), {label, between.low, between.high, (between.low + between.high) / 2}});
    }
  }
  return {std::move(lines), std::move(polygons)};
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  const std::vector<double> levels = given_levels(arguments);
  const ContouredRaster surface(to_utf8(arguments.path("surface")));
  const Shape outline = load_outline(arguments, surface, progress);
  const std::vector<Band> bands = bands_with_data(arguments, surface, outline, progress);
  ValueRange whole = bands.front().range;
  for (const Band& band : bands) whole = {std::min(whole.low, band.range.low), std::max(whole.high, band.range.high)};
  const double interval = arguments.optional_number("interval").value_or(round_interval_mm(whole.low, whole.high));

  const TraceOptions options{.levels = levels,
                             .interval = interval,
                             .filled = arguments.has("polygons"),
                             .smoothing_m = arguments.optional_number("smooth").value_or(0),
                             .least_area_km2 = arguments.optional_number("min-area").value_or(0),
                             .outline = outline};
  warn_if_generalising_has_no_effect(options, surface, progress);
  const auto [lines, polygons] = trace(surface, bands, options, progress);
  progress.note("{} surface runs from {} to {} {}: {}{}", outline.empty() ? "The" : "Inside the catchments, the",
                significant(whole.low, 4), significant(whole.high, 4), surface.unit().name,
                counted(lines.features.size(), "line"),
                levels.empty() ? formatted(", every {} {}.", interval, surface.unit().name) : ".");
  if (lines.features.empty()) progress.warn("No level lies inside the surface's range, so there are no isohyets.");
  write_layer(*stage(arguments, "output", outputs), arguments.layer("output").layer, lines);
  if (StagedFile* file = stage(arguments, "polygons", outputs)) {
    write_layer(*file, arguments.layer("polygons").layer, polygons);
  }
  progress.advance(1);
  outputs.commit();
  return {};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Isohyets",
      .tags = {"contour", "lines", "isolines", "bands", "equal rainfall", "map", "smooth", "clip"},
      .description =
          "Draws lines of equal rainfall from a rainfall map, and the filled areas between them.\n\n"
          "It takes the GeoTIFF or NetCDF of Rainfall map, or any other raster of rain. The interval is a round "
          "number unless you set one, and is the same for all the dates that you choose.",
      .example = "isohyet isohyets --surface rain_1990.tif --output isohyets.gpkg --polygons filled.gpkg",
      .manual = "isohyets-and-netcdf.md",
      .parameters =
          {{.flag = "surface",
            .kind = Kind::kRaster,
            .label = "Rainfall map",
            .help = "A raster in mm, or in inches if its bands say so. The fields' names then end in _inch.",
            .need = Need::kRequired,
            .role = LayerRole::kMap},
           {.flag = "band",
            .label = "Date or band",
            .help = "A date (1990-07-01), a month or year for all its bands (1990-07), a band's number "
                    "from 1, or all. By default the first band.",
            .parent = "surface",
            .role = LayerRole::kBand},
           {.flag = "interval",
            .kind = Kind::kNumber,
            .label = "Interval (in the map's unit)",
            .help = "By default a round number that gives 4 to 12 levels.",
            .positive = true},
           {.flag = "levels",
            .label = "Levels (in the map's unit)",
            .help = "In place of an interval, a list such as 10,25,50,100."},
           {.flag = "smooth",
            .kind = Kind::kNumber,
            .label = "Smooth over (m)",
            .help = "The standard deviation of a Gaussian filter that is applied to the map first. Try two or three "
                    "cells. It lowers the peaks. By default none.",
            .minimum = 0},
           {.flag = "min-area",
            .kind = Kind::kNumber,
            .label = "Clear specks smaller than (km²)",
            .help = "An isohyet around a peak or hollow is left out if it encloses less than this area. By default all "
                    "are drawn.",
            .minimum = 0},
           {.flag = "catchments",
            .kind = Kind::kPolygons,
            .label = "Clip to these catchments",
            .help = "Lines and areas end at the polygons' joint outline, and the interval suits the rain inside it."},
           catchments_crs_parameter(),
           {.flag = "output",
            .kind = Kind::kVectorOut,
            .label = "Isohyets",
            .help = "Lines with date and rain_mm.",
            .need = Need::kRequired,
            .style = {Look::kIsohyets, "rain_mm"}},
           {.flag = "polygons",
            .kind = Kind::kVectorOut,
            .label = "Filled isohyets",
            .help = "The areas between the lines, with date, min_mm, max_mm and their middle, rain_mm.",
            .need = Need::kSuggested,
            .style = {Look::kIsohyets, "rain_mm"}}},
      .run = run};
}

}  // namespace isohyet::isohyets_command
