#include "framework/algorithm.h"
#include "inputs/area_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/analysis/proximity.h"
#include "isohyet/analysis/thiessen_polygons.h"
#include "isohyet/io/vector_writer.h"

namespace isohyet::thiessen_command {
namespace {

/// With a rain table, gauges that have no series get no zone.
SiteLayer gauges_to_zone(const Arguments& arguments, Progress& progress) {
  if (!arguments.has("rain") && !arguments.has("rain-field") && !arguments.has("rain-folder")) {
    return load_gauges(arguments, progress);
  }
  Records records = load_records(arguments, progress);
  return {std::move(records.gauges), records.crs};
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedFile output(arguments.path("output"));
  ProgressStage reading(progress, 0, 0.1);
  const SiteLayer gauges = gauges_to_zone(arguments, reading);
  const CatchmentLayer catchments = load_catchments(arguments, gauges.crs, reading);
  check_proximity(Network(gauges.sites, gauges.crs), catchments, reading);

  FeatureLayer layer{
      .crs = catchments.crs,
      .fields = {{"catchment", FieldType::kText}, {"gauge", FieldType::kText}, {"area_km2"}, {"weight"}}};
  ProgressStage clipping(progress, 0.1, 0.9);
  for (ThiessenPolygon& zone : thiessen_polygons(gauges, catchments, clipping)) {
    layer.features.push_back(
        {std::move(zone.shape),
         {catchments.catchments[zone.catchment].name, gauges.sites[zone.gauge].id, zone.area_km2, zone.weight}});
  }
  write_layer(output, arguments.layer("output").layer, layer);
  progress.advance(1);
  output.commit();
  return {};
}

ParameterList gauge_and_optional_rain_parameters() {
  ParameterList parameters = record_parameters();
  for (Parameter& parameter : parameters) {
    parameter.advanced = parameter.flag != "gauges";
    if (parameter.flag == "gauges") parameter.need = Need::kRequired;
    if (parameter.flag == "gauges") parameter.help = "A point layer, or a table with ids and coordinate columns.";
    if (parameter.flag == "rain") parameter.help = "If given, only gauges that have a series in it get a zone.";
  }
  return parameters;
}

}  // namespace

Algorithm declare() {
  return {.title = "Thiessen zones",
          .tags = {"voronoi", "polygons", "station weights", "nearest gauge"},
          .description =
              "Splits each catchment into the zones that are nearest to each gauge, with exact areas and weights.\n\n"
              "Gauges outside a catchment count. A catchment's weights sum to 1. For a series by this method, with "
              "new zones wherever gauges have gaps, use Catchment rainfall.",
          .example = "isohyet thiessen --gauges gauges.csv --catchments catchments.geojson --output zones.gpkg",
          .parameters = joined({gauge_and_optional_rain_parameters(),
                                catchment_parameters(Need::kRequired, "Polygons, in any CRS."),
                                {{.flag = "output",
                                  .kind = Kind::kVectorOut,
                                  .label = "Thiessen zones",
                                  .help = "Polygons with catchment, gauge, area_km2 and weight.",
                                  .need = Need::kRequired,
                                  .style = {Look::kZones, "weight"}}}}),
          .run = run};
}

}  // namespace isohyet::thiessen_command
