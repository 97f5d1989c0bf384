#include <algorithm>

#include "inputs/area_inputs.h"
#include "inputs/grid_alone_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/index_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/merging/grid_means.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/zones/catchment_series.h"
#include "isohyet/zones/catchment_zones.h"
#include "isohyet/zones/high_ground.h"
#include "outputs/areal/areal_extras.h"
#include "outputs/output_unit.h"
#include "outputs/table_sink.h"
#include "outputs/wording.h"

namespace isohyet::areal_command {
namespace {

std::optional<ElevationZoneRule> elevation_zone_rule(const Arguments& arguments) {
  const auto rules = std::ranges::count_if(std::array{"zone-interval", "zone-breaks", "zone-count"},
                                           [&](const char* flag) { return arguments.has(flag); });
  if (rules == 0 && !arguments.has("zone-table")) return {};
  if (rules != 1)
    throw InputError("Elevation zones need just one of {}, {} and {}.", setting("zone-interval"),
                     setting("zone-breaks"), setting("zone-count"));
  if (arguments.text("estimate") == "centroid")
    throw InputError("Elevation zones need {}, not centroid.", setting("estimate", "mean"));
  return ElevationZoneRule{arguments.optional_number("zone-interval").value_or(0), arguments.numbers("zone-breaks"),
                           static_cast<std::size_t>(arguments.optional_integer("zone-count").value_or(0))};
}

ZoneOptions zone_options(const Arguments& arguments, const Terrain* terrain, bool for_elevation_zones) {
  std::optional<Grid> like = like_grid(arguments);
  return {.cell_size_m = arguments.optional_number("cell-size"),
          .crs = requested_crs(arguments),
          .like = std::move(like),
          .terrain = terrain,
          .at_centroid = arguments.text("estimate") == "centroid",
          .for_elevation_zones = for_elevation_zones};
}

std::vector<Zone> cut_into_cells(const Arguments& arguments, const Estimation& estimation,
                                 const CatchmentLayer& catchments, ZoneOptions options, Progress& progress) {
  options.terrain = estimation.terrain();
  CatchmentZones cut = catchment_zones(catchments, estimation.interpolator(), options, progress);
  if (cut.cell_sizes_m.empty()) {
    warn_if_given(arguments, {"cell-size", "cell-degrees", "crs", "like"},
                  options.at_centroid ? Message("{} uses no cells", setting("estimate", "centroid"))
                                      : "this method uses exact areas, not cells",
                  progress);
  }
  add_missing_cells(cut.zones, catchments, estimation.interpolator(), progress);
  return std::move(cut.zones);
}

Targets zone_targets(std::span<const Zone> catchments, const ElevationZones& by_height,
                     const ZoneEstimates& estimates) {
  Targets targets{.zones = &estimates};
  for (const Zone& zone : catchments) targets.add_zone(zone);
  for (const Zone& zone : by_height.zones) targets.add_zone(zone);
  return targets;
}

std::vector<std::string> column_names(const CatchmentLayer& catchments, std::span<const ElevationZone> zones) {
  std::vector<std::string> names;
  for (const Catchment& catchment : catchments.catchments) names.push_back(catchment.name);
  for (const std::string& name : elevation_zone_names(catchments, zones)) names.push_back(name);
  return names;
}

Results run_on_grid_alone(Run& run) {
  const Arguments& arguments = run.arguments;
  const auto [records, grid, output, whole] = load_grid_alone(arguments, run.reading);
  const Aggregation& aggregation = output.aggregation;
  const CatchmentLayer catchments = load_catchments(arguments, grid.grid().crs, run.reading);
  require_overlap(grid.grid(), catchments, "the catchments");

  ZoneSeries means{.mean_weights = Matrix<double>(catchments.catchments.size(), 0)};
  means.rain_mm = grid_means(grid, output.index ? whole : records.time,
                             Footprints::of_catchments(grid.grid(), catchments), run.estimating);

  const SeriesOutput series(arguments, aggregation, "catchment", run.outputs);
  if (output.index) {
    series.write_index(*output.index, column_names(catchments, {}), means.rain_mm, run.log);
    means.rain_mm = rows_of(means.rain_mm, output.steps);
  } else {
    series.report(means.rain_mm, run.log);
    series.write("output", "rain", column_names(catchments, {}), means.rain_mm);
  }
  write_areal_extras(run, {records,
                           {.method = "mean"},
                           catchments,
                           areas_km2(catchments),
                           std::move(means),
                           aggregation,
                           output_unit(arguments),
                           false});
  return captions("grid", records.time, output);
}

Results run_on_gauges(Run& run) {
  const Arguments& arguments = run.arguments;
  const std::optional<ElevationZoneRule> rule = elevation_zone_rule(arguments);
  RunInputs inputs(run);
  const CatchmentLayer catchments = load_catchments(arguments, inputs.whole.crs, run.reading);
  const ZoneOptions cell_options = zone_options(arguments, inputs.terrain.get(), rule.has_value());
  check_zone_options(catchments, cell_options);
  const std::size_t input_warnings = run.log.warnings().size();
  run.plan(inputs, Targets::Kind::kZones, static_cast<double>(catchments.catchments.size()));

  const Estimation estimation(run, inputs, catchments, "the catchments",
                              rule ? TargetHeightSource::kDemForElevationZones : TargetHeightSource::kDem);
  const UncertaintyRequest uncertainty(arguments, estimation, run.log);
  const bool needs_whole_record = inputs.output.index && inputs.part;
  auto [cutting, averaging, averaging_whole] = stages(run.estimating, 1, 4, needs_whole_record ? 8 : 0);
  const std::vector<Zone> zones = cut_into_cells(arguments, estimation, catchments, cell_options, cutting);
  const ElevationZones by_height = rule ? elevation_zones(zones, *rule) : ElevationZones();
  NetworkSupport support(estimation.interpolator(), inputs.whole, zones);
  const ArealOptions options{uncertainty.standard_error || uncertainty.bounds, arguments.has("step-weights"),
                             std::bind_front(&NetworkSupport::observe, &support)};
  CatchmentSeries found = catchment_series(estimation.pipeline(), catchments, zones, by_height, options, averaging);
  ZoneEstimates& columns = found.columns;
  const std::vector<std::string> names = column_names(catchments, by_height.descriptions);
  support.warn(names, estimation.merger() == nullptr && !arguments.boolean("keep-negative"), run.log);

  const SeriesOutput series(arguments, inputs.output.aggregation, "catchment", run.outputs);
  if (needs_whole_record) {
    const CatchmentSeries whole =
        catchment_series(estimation.whole_pipeline(), catchments, zones, by_height, {}, averaging_whole);
    series.write_index(*inputs.output.index, names, whole.columns.rain_mm, run.log);
  } else if (inputs.output.index) {
    series.write_index(*inputs.output.index, names, columns.rain_mm, run.log);
  } else {
    series.report(columns.rain_mm, run.log);
    series.write("output", "rain", names, columns.rain_mm);
  }
  estimation.report_fallbacks(run.log);
  const Targets targets = zone_targets(zones, by_height, columns);
  const std::vector<HighGround> high_ground =
      high_ground_of(targets, inputs.whole, estimation.interpolator().network());
  warn_of_high_ground(high_ground, std::span(names).first(zones.size()), run.log);
  for (const HighGround& zone : high_ground) columns.above_gauges_m.push_back(zone.mean_excess_m);
  TableSink tables(series, targets, names);
  write_uncertainty(uncertainty, estimation, tables, run.simulating);
  write_areal_extras(
      run, {inputs.selected(), estimation.interpolator().model(), catchments, areas_km2(catchments),
            found.take_catchments(), inputs.output.aggregation, output_unit(arguments), arguments.has("model"),
            by_height.descriptions, inputs.surveyed_heights_m, input_warnings, &support});
  return estimation.results();
}

Results run(const Arguments& arguments, Progress& console) {
  Run run(arguments, console);
  Results results = has_grid_alone(arguments) ? run_on_grid_alone(run) : run_on_gauges(run);
  if (has_index(arguments) && (arguments.has("summary") || arguments.has("report")))
    run.log.note("Only the output series holds the index. The summary and the report describe the rainfall itself.");
  run.commit();
  return results;
}

Parameter estimate_parameter() {
  return {.flag = "estimate",
          .kind = Kind::kChoice,
          .label = "Value for a catchment",
          .help = "The mean over the catchment's whole area, or the estimate at its centroid alone.",
          .default_value = "mean",
          .choices = {{"mean", "Areal mean"}, {"centroid", "At the centroid"}},
          .advanced = true,
          .section = Section::kMethod,
          .needs = {Premise::kGauges}};
}

ParameterList zone_parameters() {
  return {{.flag = "zone-interval",
           .kind = Kind::kNumber,
           .label = "Elevation zones: every (m)",
           .help = "Splits each catchment at multiples of this height, and adds a series for each zone. Needs a DEM.",
           .positive = true,
           .advanced = true},
          {.flag = "zone-breaks",
           .label = "Elevation zones: or at these heights (m)",
           .help = "The heights at which to split each catchment, such as 1500,2000,2500.",
           .advanced = true},
          {.flag = "zone-count",
           .kind = Kind::kInteger,
           .label = "Elevation zones: or so many of equal area",
           .help = "The number of zones in each catchment.",
           .minimum = 1,
           .maximum = 100,
           .advanced = true}};
}

Parameter series_parameter() {
  return {.flag = "output",
          .kind = Kind::kTableOut,
          .label = "Catchment rainfall series",
          .help = "The date, then a column for each catchment. A step at which no gauge reported is empty.",
          .need = Need::kRequired,
          .role = LayerRole::kSeries,
          .per_period = true};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Catchment rainfall",
      .tags = {"areal",
               "basin",
               "watershed",
               "mean precipitation",
               "time series",
               "hyetograph",
               "elevation zones",
               "hbv",
               "idw",
               "kriging",
               "mean annual",
               "water year",
               "radar",
               "satellite",
               "chirps",
               "imerg",
               "era5",
               "zonal",
               "spi",
               "drought",
               "percent of normal"},
      .description =
          "Turns gauge records into a rainfall series for each catchment, for the whole record in one run.\n\n"
          "A missing reading is never taken as zero: the weights are recomputed for the gauges that did report. Gauges "
          "outside a catchment are used too. Catchments may be nested, overlap, have holes or be very small.\n\n"
          "A radar or satellite grid is merged with the gauges. With no gauges, the series are the grid's own means.",
      .paper = "Valent and Výleta, Calculating areal rainfall using a more efficient IDW interpolation algorithm.",
      .example =
          "isohyet areal --gauges gauges.csv --rain rain.csv --catchments catchments.geojson --dem dem.tif "
          "--output series.csv",
      .manual = "series-and-maps.md",
      .parameters =
          joined({estimation_parameters(catchment_parameters(Need::kRequired, "Polygons, in any CRS.")),
                  {output_unit_parameter(), layout_parameter(), keep_dry_parameter()},
                  idle_without(
                      Premise::kGauges,
                      cell_parameters(
                          "By default small enough that halving the cell size moves the result by under 0.1%.", true)),
                  {estimate_parameter()},
                  needing(Premise::kGauges, needing(Premise::kDepths, in_section(Section::kZones, zone_parameters()))),
                  {series_parameter()},
                  areal_extra_parameters(),
                  uncertainty_parameters(Kind::kTableOut)}),
      .run = run,
      .quicker = series_speed_advice};
}

}  // namespace isohyet::areal_command
