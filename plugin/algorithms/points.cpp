#include <algorithm>

#include "inputs/record_inputs.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/pipeline/target_heights.h"
#include "outputs/output_unit.h"
#include "outputs/table_sink.h"

namespace isohyet::points_command {
namespace {

/// Fills in missing point heights from the DEM, and returns the source of the points' heights.
TargetHeightSource fill_point_heights(Run& run, const Terrain* dem, SiteLayer& points) {
  const bool are_surveyed = std::ranges::none_of(points.sites, is_missing, &Site::elevation_m);
  if (dem != nullptr) check_and_fill_heights(run.arguments, *dem, points.sites, points.crs, "points", run.reading);
  if (std::ranges::all_of(points.sites, is_missing, &Site::elevation_m)) return TargetHeightSource::kNone;
  return are_surveyed || dem == nullptr ? TargetHeightSource::kSurvey : TargetHeightSource::kDem;
}

Targets point_targets(const Estimation& estimation, SiteLayer points, Progress& progress) {
  const Interpolator& interpolator = estimation.interpolator();
  if (const AveragedTerrain* averaged = estimation.averaged_terrain()) averaged->give_heights(points.sites, points.crs);
  Targets targets = Targets::points(interpolator.network().space().locate(points.sites, points.crs));
  if (!interpolator.uses_heights()) return targets;
  TargetHeights heights(interpolator);
  heights.fill_and_count(targets.places, std::vector<double>(targets.places.size(), 1.0));
  heights.report("the points", progress);
  return targets;
}

void warn_of_empty_values(const Matrix<double>& rain_mm, Progress& progress) {
  const auto empty = std::ranges::count_if(rain_mm.values(), is_missing);
  if (empty == 0) return;
  progress.warn("{} of {} are empty, because no gauge could be used at that step.", empty,
                counted(rain_mm.values().size(), "value"));
}

Results run(const Arguments& arguments, Progress& console) {
  Run run(arguments, console);
  RunInputs inputs(run);
  SiteLayer points = load_points(arguments, run.reading, "points", inputs.whole.crs);
  const TargetHeightSource heights = fill_point_heights(run, inputs.terrain.get(), points);
  run.plan(inputs, Targets::Kind::kPoints, static_cast<double>(points.sites.size()));

  const Estimation estimation(run, inputs, points, "the points", heights);
  const UncertaintyRequest uncertainty(arguments, estimation, run.log);
  const Targets targets = point_targets(estimation, points, run.log);
  const Pipeline& pipeline = inputs.output.index ? estimation.whole_pipeline() : estimation.pipeline();
  const Matrix<double> rain_mm = pipeline.series(targets, run.estimating);
  estimation.report_fallbacks(run.log);
  warn_of_empty_values(rain_mm, run.log);

  std::vector<std::string> names;
  for (const Site& point : points.sites) names.push_back(point.id);
  names = distinct_from_heading(std::move(names), "date");
  const SeriesOutput series(arguments, inputs.output.aggregation, "point", run.outputs);
  if (inputs.output.index) {
    series.write_index(*inputs.output.index, names, rain_mm, run.log);
  } else {
    series.report(rain_mm, run.log);
    series.write("output", "rain", names, rain_mm);
  }
  TableSink tables(series, targets, names);
  write_uncertainty(uncertainty, estimation, tables, run.simulating);
  run.commit();
  return estimation.results();
}

}  // namespace

Algorithm declare() {
  return {.title = "Rainfall at points",
          .tags = {"site", "location", "ungauged", "time series", "precipitation", "interpolate", "radar", "satellite",
                   "spi", "drought"},
          .description =
              "Estimates a rainfall series at each of the given points.\n\n"
              "Points with a height field use it. Others take their height from the DEM, if there is one; the "
              "automatic method then takes all heights from the DEM.",
          .example =
              "isohyet points --gauges gauges.csv --rain rain.csv --points gauges.csv --method idw --from 1990 "
              "--output points.csv",
          .manual = "series-and-maps.md",
          .parameters = joined({estimation_parameters(point_parameters()),
                                {output_unit_parameter(),
                                 layout_parameter(),
                                 keep_dry_parameter(),
                                 {.flag = "output",
                                  .kind = Kind::kTableOut,
                                  .label = "Point rainfall series",
                                  .help = "The date, then a column for each point.",
                                  .need = Need::kRequired,
                                  .role = LayerRole::kSeries,
                                  .per_period = true}},
                                uncertainty_parameters(Kind::kTableOut)}),
          .run = run,
          .quicker = series_speed_advice};
}

}  // namespace isohyet::points_command
