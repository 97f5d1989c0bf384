#include <algorithm>

#include "framework/algorithm.h"
#include "inputs/aggregation_inputs.h"
#include "inputs/anomaly_inputs.h"
#include "inputs/area_inputs.h"
#include "inputs/idle_flags.h"
#include "inputs/method_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/analysis/proximity.h"
#include "isohyet/analysis/rainfall_surface.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/io/raster/raster_writer.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/overlay.h"
#include "outputs/output_unit.h"
#include "outputs/series_outputs.h"

namespace isohyet::surface_command {
namespace {

/// A series that is missing where no gauge reported, as the map is.
Matrix<double> steps_reported(const Records& records) {
  Matrix<double> series(records.time.size(), 1);
  for (std::size_t step = 0; step < series.rows(); ++step) {
    if (std::ranges::all_of(records.rain_mm.row(step), is_missing)) series(step, 0) = kMissing;
  }
  return series;
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedOutputs outputs;
  stage_all(arguments, outputs);
  warn_of_details_without_layer(arguments, {"catchments"}, progress);
  auto [reading, fitting, mapping] = stages(progress, 5, 20, 75);
  Records records = load_records(arguments, reading);
  const CatchmentLayer catchments = load_catchments(arguments, records.crs, reading);
  const std::unique_ptr<Terrain> terrain = load_terrain(arguments, records, reading);
  const Aggregation aggregation = load_aggregation(arguments, records.time, reading);

  SurfaceRequest request{.grid = load_grid(arguments, catchments, {records.gauges, records.crs}, reading),
                         .terrain = terrain.get()};
  const bool is_masked = !catchments.catchments.empty();
  const CatchmentLayer whole_map{{{"the map", rectangle(request.grid.bounds())}}, request.grid.crs};
  check_proximity(Network(records.gauges, records.crs), is_masked ? catchments : whole_map, reading);
  if (is_masked) request.mask = united(placed_on(request.grid, catchments));
  const auto create = [&](const char* flag, const char* quantity) -> std::unique_ptr<RasterSink> {
    const StagedFile* file = stage(arguments, flag, outputs);
    if (file == nullptr) return nullptr;
    const OutputUnit unit = output_unit(arguments);
    return in_unit(unit, create_raster(file->path(), {request.grid, aggregation.labels(), quantity, unit.name},
                                       arguments.list("co")));
  };
  const std::unique_ptr<RasterSink> rain = create("output", "rainfall");
  const std::unique_ptr<RasterSink> error = create("standard-error", "standard error of rainfall");

  const Interpolator interpolator(load_model(arguments, records, terrain != nullptr, fitting), records);
  write_surface(interpolator, aggregation, request, {*rain, error.get()}, mapping);
  interpolator.report_fallbacks(progress);
  if (aggregation.takes_means()) aggregation.report_means(steps_reported(records), progress);
  rain->close();
  if (error) error->close();
  progress.advance(1);
  outputs.commit();
  return {};
}

/// Most maps are of one storm or one year, so here the dates come out from under Advanced.
ParameterList with_dates_in_view(ParameterList parameters) {
  const auto dates = std::ranges::find(parameters, "from", &Parameter::flag);
  dates[0].advanced = dates[1].advanced = false;
  std::rotate(dates, dates + 2, std::ranges::find(parameters, "aggregate", &Parameter::flag));
  return parameters;
}

}  // namespace

Algorithm declare() {
  return {.title = "Rainfall map",
          .tags = {"surface", "raster", "grid", "geotiff", "netcdf", "precipitation", "interpolate", "idw", "kriging",
                   "mean annual", "normal", "climatology"},
          .description =
              "Interpolates gauge records to a raster, with a band for each step or for each sum.\n\n"
              "For one map of a storm or a year, set the first and last date and sum over the whole period. For a map "
              "of mean annual rainfall, choose that sum. "
              "A missing reading is never taken as zero: the gauges that did report are weighed anew.",
          .example =
              "isohyet surface --gauges gauges.csv --rain rain.csv --dem dem.tif --from 1990 --aggregate year "
              "--cell-size 2000 --output rain_1990.tif",
          .parameters = with_dates_in_view(joined(
              {record_parameters(),
               {keep_negative_parameter()},
               catchment_parameters(Need::kOptional,
                                    "If given, the map covers these polygons, and cells outside them have no data."),
               method_parameters(),
               aggregation_parameters(),
               cell_parameters("By default a round size that gives 250 to 625 cells across.", false),
               {extent_parameter("By default around the catchments, or else the gauges."),
                creation_option_parameter(),
                output_unit_parameter(),
                {.flag = "output",
                 .kind = Kind::kRasterOut,
                 .label = "Rainfall map",
                 .help = "A GeoTIFF, with each band's date or period; or CF NetCDF if the name ends in .nc.",
                 .need = Need::kRequired,
                 .style = {Look::kRainfall}},
                standard_error_parameter(Kind::kRasterOut)}})),
          .run = run};
}

}  // namespace isohyet::surface_command
