#include "framework/algorithm.h"
#include "inputs/area_inputs.h"
#include "inputs/calendar_inputs.h"
#include "inputs/design_inputs.h"
#include "inputs/design_run.h"
#include "inputs/frequency_inputs.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/run_log.h"
#include "isohyet/base/text.h"
#include "isohyet/extremes/hyetograph.h"
#include "isohyet/io/raster/raster_writer.h"
#include "isohyet/maps/proximity.h"
#include "isohyet/maps/rainfall_surface.h"
#include "outputs/design/design_report.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/output_unit.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"

namespace isohyet::design_command {
namespace {

std::vector<double> storm_pattern(const Arguments& arguments) {
  std::vector<double> shares = pattern_shares(arguments.numbers("pattern"));
  if (arguments.has("pattern") && shares.empty())
    throw InputError("{} \"{}\": none may be negative, and some must be above 0.", setting("pattern"),
                     arguments.text("pattern"));
  return shares;
}

void write_depth_map(const Arguments& arguments, const DesignRun& design, const StagedFile& file, Progress& progress) {
  const Interpolator& interpolator = design.map().interpolator();
  const Records& depths = interpolator.records();
  const Aggregation bands(depths.time, SumOver::kStep);
  const SurfaceRequest map{
      .grid = load_grid(arguments, design.result().catchments, {depths.gauges, depths.crs}, progress),
      .terrain = design.map().terrain()};
  const OutputUnit unit = output_unit(arguments);
  const RasterDescription description{map.grid, bands.labels(), "design depth at a point", unit.name};
  const std::unique_ptr<RasterSink> raster =
      in_unit(unit, create_raster(file.path(), description, arguments.list("co")));
  write_surface(interpolator, bands, map, {*raster}, progress);
  raster->close();
}

Results run(const Arguments& arguments, Progress& console) {
  RunLog log(console);
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, fitting, writing] = stages(log, 25, 60, 15);
  const std::vector<double> pattern = storm_pattern(arguments);
  UnsplitRecord record(arguments, record_source(arguments), reading);
  Records& records = record.records;
  const std::unique_ptr<Terrain> dem = load_terrain(arguments, records, log);
  const CatchmentLayer catchments = load_catchments(arguments, records.crs, log);
  check_proximity(Network(records.gauges, records.crs), catchments, log);
  DesignOptions options = frequency_options(arguments, records.time);
  ProgressStage rereading(reading, 1, 1);
  std::vector<StormDuration> durations = load_storm_durations(arguments, record, options, rereading);
  for (const StormDuration& duration : durations) {
    if (duration.is_derived())
      log.note("{} is {} of the 24-hour depth, from {}.", duration.name, fixed(duration.ratio, 3),
               duration.ratio_source);
  }

  const DesignRun design(arguments, {records, catchments, dem.get()}, std::move(options), std::move(durations),
                         fitting);
  const DesignResult& result = design.result();
  for (const Message& warning : extremes_warnings(result.at_gauges)) log.warn(warning);

  write_catchment_depths(result, stage(arguments, "output", outputs)->path(), arguments.layer("output").layer);
  const SeriesTable storms = design_hyetographs(result, pattern);
  if (const StagedFile* file = stage(arguments, "hyetographs", outputs))
    write_hyetographs(storms, file->path(), arguments.layer("hyetographs").layer);
  if (const StagedFile* file = stage(arguments, "map", outputs)) write_depth_map(arguments, design, *file, writing);
  if (const StagedFile* file = stage(arguments, "report", outputs))
    write_report(*file, arguments,
                 design_report(result, storms, arguments, for_report(log.warnings(), arguments), log));
  log.advance(1);
  outputs.commit();
  return {};
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Catchment design depths",
           .help = "catchment, duration, return_period, point_mm, step_factor, areal_factor, their product depth_mm, "
                   "and its 90% interval: lower_mm and upper_mm.",
           .need = Need::kRequired},
          {.flag = "hyetographs",
           .kind = Kind::kTableOut,
           .label = "Design hyetographs",
           .help = "A storm of the longest duration for each catchment and return period, in mm. It can be exported to "
                   "a hydrological model.",
           .need = Need::kSuggested,
           .role = LayerRole::kSeries},
          {.flag = "map",
           .kind = Kind::kRasterOut,
           .label = "Map of point design depths",
           .help = "A band such as T100_1d for each duration and return period, before the fixed-step and areal "
                   "reduction factors are applied.",
           .style = {Look::kRainfall}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Design storm report",
           .help = "Depths, intensity-duration-frequency curves, hyetographs, and the source of each factor.",
           .need = Need::kSuggested}};
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Design storm",
      .tags = {"flood", "hyetograph", "idf", "return period", "areal reduction factor", "arf", "alternating block",
               "regional frequency analysis"},
      .description =
          "Gives each catchment its design depths and design storms, from the gauges' records.\n\n"
          "It fits the gauges' annual maxima, pooled over their regions, and maps those depths. Then it corrects them "
          "for fixed observation intervals and for the catchment's area. It needs at least 10 years.",
      .paper = "Hosking and Wallis (1997), Regional frequency analysis: an approach based on L-moments.",
      .example =
          "isohyet design --gauges gauges.csv --rain rain.csv --catchments catchments.geojson --output design.csv "
          "--hyetographs storms.csv",
      .manual = "design-storm.md",
      .parameters = joined(
          {record_parameters(),
           catchment_parameters(Need::kRequired, "The polygons that get design storms."),
           {dem_parameter(), dem_unit_parameter()},
           frequency_parameters(
               "Such as 1h,6h,1d. The design storm lasts for the longest of them. By default the standard durations up "
               "to a day if the record or your ratios give sub-daily depths, and otherwise from one step up.",
               "regional"),
           design_parameters(),
           year_parameters(),
           cell_parameters("Applies to the map. By default it suits the area.", true),
           {extent_parameter("Applies to the map. By default that of the catchments."), creation_option_parameter(),
            seed_parameter(), output_unit_parameter()},
           output_parameters()}),
      .run = run};
}

}  // namespace isohyet::design_command
