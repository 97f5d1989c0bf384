#include <algorithm>

#include "inputs/area_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/terrain_inputs.h"
#include "isohyet/indices/apply_index.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/overlay.h"
#include "outputs/output_unit.h"
#include "outputs/surface/map_sink.h"
#include "outputs/surface/peak_watch.h"

namespace isohyet::surface_command {
namespace {

/// A placeholder series that is NaN at the steps when no gauge reported, and so has the same gaps as the map.
Matrix<double> steps_reported(const Records& records) {
  Matrix<double> series(records.time.size(), 1);
  for (std::size_t step = 0; step < series.rows(); ++step) {
    if (std::ranges::all_of(records.rain_mm.row(step), is_missing)) series(step, 0) = kMissing;
  }
  return series;
}

void write_rain(Run& run, const Estimation& estimation, const SurfaceRequest& map, RasterSink& output,
                MapSink& rasters) {
  const Aggregation& aggregation = estimation.pipeline().aggregation();
  const UncertaintyRequest uncertainty(run.arguments, estimation, run.log);
  PeakWatch rain(output);
  RasterSink* kriging_error = uncertainty.local_error ? nullptr : rasters.create(kStandardErrorLayer);
  write_surface(estimation.pipeline(), map, {rain, kriging_error}, run.estimating);
  rain.report(estimation.interpolator(), aggregation, map, run.log);
  if (aggregation.takes_means()) aggregation.report_means(steps_reported(estimation.interpolator().records()), run.log);
  write_uncertainty(uncertainty, estimation, rasters, run.simulating);
}

Results run(const Arguments& arguments, Progress& console) {
  Run run(arguments, console);
  warn_of_details_without_layer(arguments, {"catchments"}, run.log);
  RunInputs inputs(run);
  const std::optional<IndexPlan>& index = inputs.output.index;
  const CatchmentLayer catchments = load_catchments(arguments, inputs.whole.crs, run.reading);
  SurfaceRequest map{.grid = load_grid(arguments, catchments, {inputs.whole.gauges, inputs.whole.crs}, run.reading)};
  const bool is_masked = !catchments.catchments.empty();
  const CatchmentLayer whole_map{{{"the map", rectangle(map.grid.bounds())}}, map.grid.crs};
  MapSink rasters(run, inputs.output.aggregation, map);
  rasters.warn_if_large();
  RasterSink& output = index ? rasters.create(*index) : *rasters.create({"output", "rain", "rainfall"});
  run.plan(inputs, Targets::Kind::kCells, static_cast<double>(map.grid.all().size()));

  const Estimation estimation(run, inputs, is_masked ? catchments : whole_map, "the map", TargetHeightSource::kDem);
  if (is_masked) map.mask = united(placed_on(map.grid, catchments));
  map.terrain = estimation.terrain();
  map.ends_with_terrain = ends_with_dem(arguments, estimation.interpolator(), inputs.terrain.get(), run.log);

  if (index) {
    write_index_surface(*index, estimation.whole_pipeline(), map, output, run.estimating);
  } else {
    write_rain(run, estimation, map, output, rasters);
  }
  estimation.report_fallbacks(run.log);
  rasters.close();
  run.commit();
  return estimation.results();
}

ParameterList mask_parameters() {
  ParameterList parameters = catchment_parameters(
      Need::kOptional, "If given, the map covers these polygons, and cells outside them have no data.");
  // With no role, the QGIS dialog does not pre-fill --catchments, so a map is clipped only on request.
  parameters.front().role = LayerRole::kNone;
  return parameters;
}

/// Moves --from and --to out of the advanced options, because most maps are of one storm or one year.
ParameterList with_dates_in_main_section(ParameterList parameters) {
  const auto dates = std::ranges::find(parameters, "from", &Parameter::flag);
  dates[0].advanced = dates[1].advanced = false;
  std::rotate(dates, dates + 2, std::ranges::find(parameters, "aggregate", &Parameter::flag));
  return parameters;
}

}  // namespace

Algorithm declare() {
  return {
      .title = "Rainfall map",
      .tags = {"surface", "raster",      "grid",   "geotiff",     "netcdf",  "precipitation",    "interpolate", "idw",
               "kriging", "mean annual", "normal", "climatology", "radar",   "satellite",        "chirps",      "imerg",
               "era5",    "merge",       "spi",    "drought",     "anomaly", "percent of normal"},
      .description =
          "Interpolates gauge records to a raster, with a band for each step or for each sum.\n\n"
          "For one map of a storm or a year, set the first and last date and sum over the whole period. For a map of "
          "mean annual rainfall, choose that sum. A missing reading is never taken as zero: the weights are recomputed "
          "for the gauges that did report.",
      .example =
          "isohyet surface --gauges gauges.csv --rain rain.csv --dem dem.tif --from 1990 --aggregate year "
          "--cell-size 2000 --output rain_1990.tif",
      .manual = "series-and-maps.md",
      .parameters = with_dates_in_main_section(
          joined({estimation_parameters(mask_parameters()),
                  cell_parameters("By default a round size that gives 250 to 625 cells across.", false),
                  {extent_parameter("By default around the catchments, or else the gauges."),
                   creation_option_parameter(),
                   output_unit_parameter(),
                   keep_dry_parameter(),
                   {.flag = "output",
                    .kind = Kind::kRasterOut,
                    .label = "Rainfall map",
                    .help = "A GeoTIFF, with each band's date or period; or CF NetCDF if the name ends in .nc.",
                    .need = Need::kRequired,
                    .style = {Look::kRainfall},
                    .role = LayerRole::kMap,
                    .per_period = true}},
                  uncertainty_parameters(Kind::kRasterOut)})),
      .run = run,
      .quicker = map_speed_advice};
}

}  // namespace isohyet::surface_command
