#include <algorithm>
#include <cmath>

#include "framework/algorithm.h"
#include "inputs/area_inputs.h"
#include "inputs/calendar_inputs.h"
#include "inputs/frequency_inputs.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "inputs/storm_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/run_log.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/extremes/hyetograph.h"
#include "isohyet/extremes/reduction_factors.h"
#include "isohyet/io/raster/raster_writer.h"
#include "isohyet/maps/proximity.h"
#include "isohyet/maps/rainfall_surface.h"
#include "isohyet/space/local_plane.h"
#include "isohyet/zones/catchment_series.h"
#include "isohyet/zones/catchment_zones.h"
#include "isohyet/zones/high_ground.h"
#include "outputs/design/design_report.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/output_unit.h"
#include "outputs/provenance.h"
#include "outputs/series_outputs.h"

namespace isohyet::design_command {
namespace {

std::vector<DesignRainfall> fit_gauges(const Arguments& arguments, const Records& records, const DesignOptions& options,
                                       Progress& progress) {
  std::vector<std::string> ids(records.gauges.size());
  std::ranges::transform(records.gauges, ids.begin(), &Site::id);
  if (const std::optional<Message> warning = warning_of_estimates(ids, records.rain_mm)) progress.warn(*warning);
  if (!pools_regionally(arguments)) return design_rainfall(records.time, ids, records.rain_mm, options, progress);
  return regional_design_rainfall(records.time, ids, records.rain_mm, Network(records.gauges, records.crs), options,
                                  progress);
}

std::vector<double> storm_pattern(const Arguments& arguments) {
  std::vector<double> shares = pattern_shares(arguments.numbers("pattern"));
  if (arguments.has("pattern") && shares.empty())
    throw InputError("{} \"{}\": none may be negative, and some must be above 0.", setting("pattern"),
                     arguments.text("pattern"));
  return shares;
}

/// The gauges' depths, kriged with one set of weights for all durations and return periods.
class DepthMap {
 public:
  DepthMap(const DesignResult& result, const Terrain* dem, Progress& progress)
      : result_(result), dem_(dem), depths_(of_gauges(&DesignDepth::depth_mm)) {
    // The other steps are nearly multiples of the first, and would pass for more evidence.
    SilentProgress quiet(progress);
    model_ = complete_model({.method = "auto"}, depths_.with_steps({0}),
                            {.targets_have_heights = dem != nullptr,
                             .seed = result.at_gauges.options.seed,
                             .terrain = dem,
                             .scores_by_folds = false},
                            quiet);
    averaged_ = adopt_model_heights(model_, dem, depths_.gauges, depths_.crs);
    interpolator_ = std::make_unique<Interpolator>(model_, depths_);
  }

  const Interpolator& interpolator() const { return *interpolator_; }
  const Terrain* terrain() const { return averaged_ ? averaged_.get() : dem_; }

  MappedDepths over(std::span<const Zone> zones, Progress& progress) const {
    const auto of_bound = [&](double DesignDepth::*bound) {
      Records bounds = of_gauges(bound);
      bounds.gauges = depths_.gauges;
      ProgressStage waiting(progress, 1, 1);
      SilentProgress quiet(waiting);
      return areal_rainfall(Interpolator(model_, bounds), zones, {}, quiet);
    };
    MappedDepths mapped;
    mapped.depth = areal_rainfall(*interpolator_, zones, {.standard_error = true}, progress);
    mapped.lower = of_bound(&DesignDepth::lower_mm);
    mapped.upper = of_bound(&DesignDepth::upper_mm);
    return mapped;
  }

  /// From weights of the mapped gauges to those of all the record's.
  Matrix<double> for_all_gauges(const Matrix<double>& weights) const {
    const std::vector<Site>& all = result_.records.gauges;
    Matrix<double> spread(weights.rows(), all.size());
    for (std::size_t mapped = 0, gauge = 0; mapped < weights.columns(); ++mapped) {
      while (all[gauge].id != depths_.gauges[mapped].id) ++gauge;
      for (std::size_t row = 0; row < weights.rows(); ++row) spread(row, gauge) = weights(row, mapped);
    }
    return spread;
  }

  void write(const Arguments& arguments, const StagedFile& file, Progress& progress) const {
    const Aggregation bands(depths_.time, SumOver::kStep);
    const SurfaceRequest map{.grid = load_grid(arguments, result_.catchments, {depths_.gauges, depths_.crs}, progress),
                             .terrain = terrain()};
    const OutputUnit& unit = result_.at_gauges.unit;
    const RasterDescription description{map.grid, bands.labels(), "design depth at a point", unit.name};
    const std::unique_ptr<RasterSink> raster =
        in_unit(unit, create_raster(file.path(), description, arguments.list("co")));
    write_surface(*interpolator_, bands, map, {*raster}, progress);
    raster->close();
  }

 private:
  Records of_gauges(double DesignDepth::*figure) const {
    return point_depths(result_.records, result_.at_gauges.designs, result_.durations, result_.periods(), figure);
  }

  const DesignResult& result_;
  const Terrain* dem_;
  Records depths_;
  Model model_;
  std::unique_ptr<AveragedTerrain> averaged_;
  std::unique_ptr<Interpolator> interpolator_;
};

/// Catchments x durations. Sets the result's `areal_factor_source`.
Matrix<double> areal_factors(const Arguments& arguments, DesignResult& result, const Interpolator& interpolator,
                             Progress& progress) {
  const std::vector<double> areas = areas_km2(result.catchments);
  const std::optional<double> given = given_areal_factor(arguments);
  Matrix<double> factors(areas.size(), result.durations.size(), given.value_or(1));
  result.areal_factor_source = "Your number.";
  if (given) return factors;

  const Records& records = result.records;
  const DesignOptions& options = result.at_gauges.options;
  std::vector<ExtremeCorrelation> fitted;
  if (arguments.text("areal-factor") == "record") {
    fitted = fit_extreme_correlations(records.time, records.rain_mm, result.at_gauges.designs,
                                      Network(records.gauges, records.crs), options);
    if (fitted.empty())
      progress.warn(
          "No two gauges share five years, so the areal factors are those of Leclerc and Schaake's formula for the "
          "United States. To prescribe one, {}.",
          pass("areal-factor"));
  }
  result.areal_factor_source =
      fitted.empty() ? "Leclerc and Schaake's (1972) formula for the curves of the US Weather Bureau's TP-29."
                     : "The correlation of extreme rain between this record's gauges, averaged over the catchment "
                       "(Rodriguez-Iturbe and Mejia 1974).";
  if (!fitted.empty() && result.durations.front().is_derived())
    result.areal_factor_source +=
        " Below the record's step, its range is taken to shrink with the root of the duration.";

  // The kriging's own cells may be too few to show how far apart a catchment's places are.
  std::vector<Zone> zones(areas.size());
  add_missing_cells(zones, result.catchments, interpolator, progress);
  for (std::size_t catchment = 0; catchment < areas.size(); ++catchment) {
    Targets sample;
    sample.add_zone(zones[catchment]);
    for (std::size_t i = 0; i < result.durations.size(); ++i) {
      const StormDuration& duration = result.durations[i];
      if (fitted.empty()) {
        factors(catchment, i) = leclerc_schaake_factor(areas[catchment], duration.seconds / 3600);
        continue;
      }
      ExtremeCorrelation correlation = fitted[duration.fitted];
      if (duration.is_derived()) correlation.range_m *= std::sqrt(duration.seconds / 86'400);
      factors(catchment, i) = correlation.areal_factor(sample.places, interpolator.network().space());
    }
  }
  return factors;
}

void add_catchment_depths(const Arguments& arguments, const DepthMap& map, DesignResult& result, Progress& progress) {
  auto [cutting, averaging, reducing] = stages(progress, 1, 2, 2);
  const Interpolator& interpolator = map.interpolator();
  const std::vector<Zone> zones =
      catchment_zones(result.catchments, interpolator, {.terrain = map.terrain()}, cutting).zones;
  Targets samples;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < zones.size(); ++i) {
    samples.add_zone(zones[i]);
    names.push_back(result.catchments.catchments[i].name);
  }
  warn_of_high_ground(high_ground_of(samples, interpolator.records(), interpolator.network()), names, progress);
  const MappedDepths mapped = map.over(zones, averaging);
  result.weights = map.for_all_gauges(mapped.depth.mean_weights);
  const Matrix<double> factors = areal_factors(arguments, result, interpolator, reducing);
  for (std::size_t i = 0; i < zones.size(); ++i)
    result.depths.push_back(catchment_depths(mapped, i, result.durations, factors.row(i)));
}

Results run(const Arguments& arguments, Progress& console) {
  RunLog log(console);
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  auto [reading, fitting, mapping, averaging, writing] = stages(log, 25, 30, 5, 25, 15);
  const std::vector<double> pattern = storm_pattern(arguments);
  StormRecord record(arguments, reading);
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

  const ExtremesResult at_gauges{records.time, options, output_unit(arguments),
                                 fit_gauges(arguments, records, options, fitting)};
  for (const Message& warning : extremes_warnings(at_gauges)) log.warn(warning);
  DesignResult result{records, catchments, at_gauges, std::move(durations)};
  const DepthMap map(result, dem.get(), mapping);
  add_catchment_depths(arguments, map, result, averaging);
  log.note("Areal factors: {}", result.areal_factor_source);

  write_catchment_depths(result, stage(arguments, "output", outputs)->path(), arguments.layer("output").layer);
  const SeriesTable storms = design_hyetographs(result, pattern);
  if (const StagedFile* file = stage(arguments, "hyetographs", outputs))
    write_hyetographs(storms, file->path(), arguments.layer("hyetographs").layer);
  if (const StagedFile* file = stage(arguments, "map", outputs)) map.write(arguments, *file, writing);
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
           .help = "A storm of the longest duration for each catchment and return period, in mm. The export to a model "
                   "takes it.",
           .need = Need::kSuggested,
           .role = LayerRole::kSeries},
          {.flag = "map",
           .kind = Kind::kRasterOut,
           .label = "Map of point design depths",
           .help = "A band such as T100_1d for each duration and return period, before the two factors.",
           .style = {Look::kRainfall}},
          {.flag = "report",
           .kind = Kind::kHtmlOut,
           .label = "Design storm report",
           .help = "Depths, intensity-duration-frequency curves, hyetographs, and the source of each factor.",
           .need = Need::kSuggested}};
}

}  // namespace

Algorithm declare() {
  return {.title = "Design storm",
          .tags = {"flood", "hyetograph", "idf", "return period", "areal reduction factor", "arf", "alternating block",
                   "regional frequency analysis"},
          .description =
              "Gives each catchment its design depths and design storms, from the gauges' records.\n\n"
              "It fits the gauges' annual maxima, pooled over their regions, and maps those depths. Then it corrects "
              "them for fixed steps "
              "and for the catchment's area. It needs at least 10 years.",
          .paper = "Hosking and Wallis (1997), Regional frequency analysis: an approach based on L-moments.",
          .example =
              "isohyet design --gauges gauges.csv --rain rain.csv --catchments catchments.geojson --output design.csv "
              "--hyetographs storms.csv",
          .manual = "design-storm.md",
          .parameters = joined(
              {record_parameters(),
               catchment_parameters(Need::kRequired, "The polygons that get design storms."),
               {dem_parameter(), dem_unit_parameter()},
               frequency_parameters("Such as 1h,6h,1d. The storm lasts for the longest. By default the usual ones up "
                                    "to a day if the record or your ratios give hours, and otherwise from one step up.",
                                    "regional"),
               storm_parameters(),
               year_parameters(),
               cell_parameters("Of the map. By default it suits the area.", true),
               {extent_parameter("Of the map. By default that of the catchments."), creation_option_parameter(),
                seed_parameter(), output_unit_parameter()},
               output_parameters()}),
          .run = run};
}

}  // namespace isohyet::design_command
