#include <algorithm>

#include "inputs/area_inputs.h"
#include "inputs/calendar_inputs.h"
#include "inputs/design_inputs.h"
#include "inputs/estimation_run.h"
#include "inputs/frequency_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/raster/raster_writer.h"
#include "isohyet/space/working_crs.h"
#include "isohyet/zones/catchment_series.h"
#include "isohyet/zones/catchment_zones.h"
#include "outputs/gauge_results.h"
#include "outputs/output_unit.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"
#include "outputs/storm/storm_rarity.h"
#include "outputs/storm/storm_report.h"
#include "outputs/wording.h"

namespace isohyet::storm_command {
namespace {

/// Reads the whole record, ignoring --from and --to. Those dates select the storm, and the other years are needed for
/// its return period.
Records load_storm_record(const Arguments& arguments, Progress& progress) {
  RecordSource source = record_source(arguments);
  source.rain.from = source.rain.to = {};
  Records records = UnsplitRecord(arguments, std::move(source), progress).records;
  if (!records.time.dated())
    throw InputError("A storm report needs a dated record. For totals without dates, use Rainfall map (surface).");
  if (records.time.size() == 1 && !arguments.has("step")) {
    progress.warn(
        "A record of one step does not show how long that step was, so it is taken to be {}. To state its length, {}.",
        records.time.length.describe(), pass("step"));
  }
  return records;
}

StormSteps choose_storm(const Arguments& arguments, const Records& records, Progress& progress) {
  const TimeAxis& time = records.time;
  if (arguments.has("from") || arguments.has("to")) {
    const Calendar days{.day_start = load_calendar(arguments).day_start};
    const std::vector<std::size_t> steps = selected_steps(arguments, time, SumOver::kStep, days, "the record");
    return {steps.front(), steps.size()};
  }
  const StormSteps storm = wettest_storm(records);
  progress.note("The storm is the wettest in the mean of the gauges, from {} to {}. {} and {} choose another.",
                time.label(storm.first), time.label(storm.end() - 1), setting("from"), setting("to"));
  return storm;
}

void check_storm(const Records& records, StormSteps storm, const Calendar& season, Progress& progress) {
  std::vector<std::string> silent;
  bool is_in_season = true;
  for (std::size_t step = storm.first; step < storm.end(); ++step) {
    if (std::ranges::all_of(records.rain_mm.row(step), is_missing)) silent.push_back(records.time.label(step));
    is_in_season = is_in_season && season.counts(month_of(records.time.clock_start(step)));
  }
  if (silent.size() == storm.count)
    throw InputError("No gauge reported during the storm. Change {} and {}.", setting("from"), setting("to"));
  if (!silent.empty()) progress.warn("No gauge reported at {}, so every total may be too low.", listed(silent));
  if (!is_in_season) {
    progress.warn("The storm is not wholly in {}, but its return periods and ranks are among the maxima of those {}.",
                  describe_months(season.counted_months()), setting("months"));
  }
}

/// The durations for the frequency analysis. The defaults match those of `design`, so that the two commands agree: for
/// a sub-daily record they stop at one day.
std::vector<Duration> durations_to_fit(const Arguments& arguments, StepLength step) {
  std::vector<Duration> durations = parse_durations(arguments.optional_text("durations"), step);
  if (arguments.has("durations") || step.mean_seconds() >= 86'400) return durations;
  std::erase_if(durations, [step](const Duration& duration) {
    return static_cast<double>(duration.steps) * step.mean_seconds() > 86'400;
  });
  return durations;
}

void set_durations(const Arguments& arguments, std::vector<Duration> fitted, StormResult& result) {
  const Duration whole = duration_of_steps(result.steps.count, result.records.time.length);
  if (arguments.has("durations") && fitted.back().steps > whole.steps) {
    throw InputError("{}: {} is longer than the storm, which is {}. Leave it out, or move {} or {}.",
                     setting("durations"), fitted.back().name, whole.name, setting("from"), setting("to"));
  }
  std::erase_if(fitted, [&whole](const Duration& duration) { return duration.steps > whole.steps; });
  result.durations = fitted;
  if (fitted.back().steps < whole.steps) result.durations.push_back(whole);
  result.listed_durations = arguments.has("durations") ? fitted.size() : result.durations.size();
}

/// The grid of the storm's maps. By default it covers the catchments and the gauges that reported during the storm.
Grid load_storm_grid(const Arguments& arguments, const StormResult& result, Progress& progress) {
  const Records storm = result.records.with_steps(result.steps.indices());
  SiteLayer gauges{.crs = storm.crs};
  for (std::size_t i = 0; i < storm.gauges.size(); ++i) {
    if (!std::ranges::all_of(column_of(storm.rain_mm, i), is_missing)) gauges.sites.push_back(storm.gauges[i]);
  }
  if (result.catchments.catchments.empty()) return load_grid(arguments, {}, gauges, progress);
  CatchmentLayer area = result.catchments.in(working_crs(result.catchments, gauges));
  const Box box = bounds(gauges.sites, gauges.crs, area.crs);
  const double margin = 0.02 * std::max(box.width(), box.height());
  area.catchments.push_back(
      {"gauges", rectangle({box.x_min - margin, box.x_max + margin, box.y_min - margin, box.y_max + margin})});
  return load_grid(arguments, area, gauges, progress);
}

StormSeries measure_series(std::string name, std::span<const double> whole_mm, const StormResult& result,
                           const AnnualMaxima& maxima, double tolerance) {
  const std::span<const double> storm_mm = whole_mm.subspan(result.steps.first, result.steps.count);
  StormSeries series{.name = std::move(name), .rain_mm = {storm_mm.begin(), storm_mm.end()}};
  series.years = maxima.of(whole_mm, result.durations);
  for (std::size_t i = 0; i < result.durations.size(); ++i) {
    const PeakDepth peak = peak_depth(whole_mm, result.steps, result.durations[i].steps);
    series.peaks.push_back({.peak = peak, .rank = rank_among(series.years, i, result.steps, peak.depth_mm, tolerance)});
  }
  return series;
}

/// Finds the storm's peak depth for each duration, and its rank among the annual maxima, for each gauge and catchment.
/// `catchments_mm` is steps x catchments, over the whole record.
void measure_peaks(const Matrix<double>& catchments_mm, const DesignOptions& options, StormResult& result) {
  const Records& records = result.records;
  const AnnualMaxima maxima(records.time, options.calendar);
  result.gauges.resize(records.gauges.size());
  parallel_for(result.gauges.size(), [&](std::size_t i) {
    result.gauges[i] =
        measure_series(records.gauges[i].id, column_of(records.rain_mm, i), result, maxima, options.tolerance);
  });
  for (std::size_t i = 0; i < catchments_mm.columns(); ++i) {
    result.of_catchments.push_back(measure_series(result.catchments.catchments[i].name, column_of(catchments_mm, i),
                                                  result, maxima, options.tolerance));
  }
  result.gauge_mean = measure_series("", mean_of_gauges(records), result, maxima, options.tolerance);
}

/// Each catchment's rainfall series over the whole record (steps x catchments), computed as `areal` does.
Matrix<double> average_catchments(const Estimation& estimation, const CatchmentLayer& catchments, Progress& progress) {
  if (catchments.catchments.empty()) return {};
  auto [cutting, averaging] = stages(progress, 1, 4);
  std::vector<Zone> zones =
      catchment_zones(catchments, estimation.interpolator(), {.terrain = estimation.terrain()}, cutting).zones;
  add_missing_cells(zones, catchments, estimation.interpolator(), cutting);
  // Suppress warnings about gaps elsewhere in the record. Gaps during the storm are reported with each series.
  SilentProgress quiet(averaging);
  return catchment_series(estimation.pipeline(), catchments, zones, {}, {}, quiet).columns.rain_mm;
}

void write_maps(Run& run, const Pipeline& pipeline, const SurfaceRequest& map, const StormRarity& rarity,
                Progress& progress) {
  const Arguments& arguments = run.arguments;
  auto [of_total, of_rarity] = stages(progress, 1, arguments.has("rarity-map") ? 2 : 0);
  const auto create = [&](const StagedFile& file, const char* quantity, const char* unit) {
    RasterDescription description{map.grid, pipeline.aggregation().labels(), quantity, unit};
    return create_raster(file.path(), description, arguments.list("co"));
  };
  if (const StagedFile* file = stage(arguments, "map", run.outputs)) {
    const OutputUnit unit = output_unit(arguments);
    const std::unique_ptr<RasterSink> total = in_unit(unit, create(*file, "rainfall", unit.name));
    write_surface(pipeline, map, {*total}, of_total);
    total->close();
  }
  if (const StagedFile* file = stage(arguments, "rarity-map", run.outputs)) {
    auto [summing, rating] = stages(of_rarity, 1, 2);
    MemoryRaster total_mm(map.grid, 1);
    write_surface(pipeline, map, {total_mm}, summing);
    const std::unique_ptr<RasterSink> years = create(*file, "return period", "years");
    rarity.write_map(total_mm, map.grid, *years, rating);
    years->close();
  }
}

void write_depth_area_and_report(Run& run, const Pipeline& pipeline, const SurfaceRequest& map, StormResult& result,
                                 Progress& progress) {
  const Arguments& arguments = run.arguments;
  if (!arguments.has("depth-area") && !arguments.has("report")) return;
  const StormField field(pipeline, result.steps, map, progress);
  result.areas_km2 = field.round_areas_km2();
  for (const Duration& duration : result.durations) {
    result.depth_area.push_back(field.depth_area_curve(duration.steps, result.areas_km2));
    progress.advance(1);
  }
  if (const StagedFile* file = stage(arguments, "depth-area", run.outputs))
    write_depth_area(result, file->path(), arguments.layer("depth-area").layer);
  if (const StagedFile* file = stage(arguments, "report", run.outputs))
    write_report(*file, arguments, storm_report(result, field, pipeline.interpolator().model(), arguments, run.log));
}

Results run(const Arguments& arguments, Progress& console) {
  Run run(arguments, console);
  warn_of_details_without_layer(arguments, {"catchments"}, run.log);
  RunInputs inputs(run, load_storm_record(arguments, run.reading));
  const Records& records = inputs.whole;
  const CatchmentLayer catchments = load_catchments(arguments, records.crs, run.reading);
  StormResult result{records, catchments, choose_storm(arguments, records, run.log), output_unit(arguments)};
  DesignOptions options = frequency_options(arguments, records.time);
  options.durations = durations_to_fit(arguments, records.time.length);
  set_durations(arguments, options.durations, result);
  check_storm(records, result.steps, options.calendar, run.log);
  SurfaceRequest map{.grid = load_storm_grid(arguments, result, run.log)};
  const double of_grid = arguments.has("grid") ? 2 : 0;
  run.bar.plan({.rating = 3, .sampling = of_grid, .fitting = 3 + of_grid, .estimating = 5 + of_grid});

  // Do the frequency analysis before fitting the interpolation method, because that fit may replace the gauges' heights
  // with the DEM's.
  const StormRarity rarity(arguments, {records, catchments, inputs.terrain.get()}, options, result.durations.back(),
                           run.rating);
  const CatchmentLayer whole_map{{{"the map", rectangle(map.grid.bounds())}}, map.grid.crs};
  const bool has_catchments = !catchments.catchments.empty();
  const Estimation estimation(run, inputs, has_catchments ? catchments : whole_map,
                              has_catchments ? "the catchments" : "the map", TargetHeightSource::kDem);
  auto [averaging, mapping, reporting] = stages(run.estimating, has_catchments ? 2 : 0, 1, 2);
  measure_peaks(average_catchments(estimation, catchments, averaging), options, result);
  rarity.rate(result);
  for (const Message& note : result.frequency_notes) run.log.note(note);
  if (!result.fixed_step_note.empty()) run.log.note(result.fixed_step_note);
  write_storm_peaks(result, stage(arguments, "output", run.outputs)->path(), arguments.layer("output").layer);

  const Interpolator interpolator(through_gauges(estimation.interpolator().model()), records);
  const Aggregation total = storm_total(records.time, result.steps);
  const Pipeline pipeline(interpolator, total, estimation.pipeline().transforms());
  map.terrain = estimation.terrain();
  map.ends_with_terrain = ends_with_dem(arguments, interpolator, inputs.terrain.get(), run.log);
  write_maps(run, pipeline, map, rarity, mapping);
  write_depth_area_and_report(run, pipeline, map, result, reporting);
  run.commit();

  const Records storm = records.with_steps(result.steps.indices());
  Results results = gauge_results(storm);
  results[kCaption] = describe_period(storm.time);
  return results;
}

/// Adapts the shared parameters to the storm dialog. --from and --to move to the main section, --method, --model and
/// --distribution become advanced, and --through-gauges and --return-periods are dropped.
ParameterList adapted(ParameterList parameters) {
  std::erase_if(parameters, [](const Parameter& parameter) {
    return parameter.flag == "through-gauges" || parameter.flag == "return-periods";
  });
  for (Parameter& parameter : parameters) {
    if (parameter.flag == "method" || parameter.flag == "model" || parameter.flag == "distribution") {
      parameter.advanced = true;
      parameter.section = Section::kMethod;
    }
  }
  const auto dates = std::ranges::find(parameters, "from", &Parameter::flag);
  dates[0].advanced = dates[1].advanced = false;
  dates[0].help = "The storm's first date or time. With neither date, the storm is the record's wettest three days.";
  dates[1].help = "The storm's last date or time, which is included.";
  std::rotate(dates, dates + 2, std::ranges::find(parameters, "durations", &Parameter::flag));
  return parameters;
}

ParameterList output_parameters() {
  return {{.flag = "output",
           .kind = Kind::kTableOut,
           .label = "Peak depths",
           .help = "For each catchment and gauge: series, duration, start, depth_mm, return_period in years with its "
                   "90% range, and the storm's rank among the annual maxima, with the number of years.",
           .need = Need::kRequired},
          {.flag = "depth-area",
           .kind = Kind::kTableOut,
           .label = "Depth-area-duration table",
           .help = "The greatest mean depth of each duration over the wettest 1, 2, 5, 10 ... km² of the map. An area "
                   "of 0 is a point."},
          {.flag = "map",
           .kind = Kind::kRasterOut,
           .label = "Storm total",
           .help = "A map that passes through the gauges.",
           .need = Need::kSuggested,
           .style = {Look::kRainfall},
           .role = LayerRole::kMap},
          {.flag = "rarity-map",
           .kind = Kind::kRasterOut,
           .label = "Return period of the total",
           .help = "The return period of each cell's storm total, taken as a point depth, in years from 1 to 10,000.",
           .style = {Look::kReturnPeriod, "years"}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Storm report",
           .help = "To print on A4: the map, the tables, mass curves, hyetographs, and the storm's rank in the record.",
           .need = Need::kSuggested}};
}

}  // namespace

Algorithm declare() {
  return {.title = "Storm report",
          .tags = {"flood", "event", "return period", "depth-area-duration", "dad", "mass curve", "rarity", "extreme"},
          .description =
              "Says how much rain fell in one storm, where, and how rare that was.\n\n"
              "Give it the whole record, and choose the storm by its dates. Gauges are compared with their pooled "
              "annual maxima, and catchments with their areal design depths. Return periods need at least 10 years.",
          .paper = "Hosking and Wallis (1997), Regional frequency analysis: an approach based on L-moments.",
          .example =
              "isohyet storm --gauges gauges.csv --rain rain.csv --catchments catchments.geojson --from 1983-05 "
              "--to 1983-06 --output peaks.csv --report storm.html",
          .manual = "storm.md",
          .parameters = adapted(joined(
              {record_parameters(),
               catchment_parameters(Need::kOptional, "If given, each gets its peak depths and their return periods."),
               method_parameters(),
               grid_parameters(),
               frequency_parameters("Such as 1h,6h,1d. By default the standard durations, and the whole storm.",
                                    "regional"),
               factor_parameters(),
               year_parameters(),
               cell_parameters("Applies to the maps. By default it suits the area.", true),
               {extent_parameter(
                    "Applies to the maps and the depth-area table. By default around the gauges and catchments."),
                creation_option_parameter(), output_unit_parameter()},
               output_parameters()})),
          .run = run};
}

}  // namespace isohyet::storm_command
