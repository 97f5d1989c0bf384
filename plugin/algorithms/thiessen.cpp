#include "framework/algorithm.h"
#include "inputs/area_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/maps/proximity.h"
#include "isohyet/zones/thiessen_polygons.h"
#include "outputs/gauge_results.h"

namespace isohyet::thiessen_command {
namespace {

/// The gauges that get a Thiessen polygon. If a rain record is given, gauges with no series in it are left out.
SiteLayer gauges_to_use(const Arguments& arguments, Progress& progress) {
  if (!arguments.has("rain") && !arguments.has("rain-field") && !arguments.has("rain-folder")) {
    return load_gauges(arguments, progress);
  }
  Records records = load_records(arguments, progress);
  return {std::move(records.gauges), records.crs};
}

Results run(const Arguments& arguments, Progress& progress) {
  StagedFile output(arguments.path("output"));
  auto [reading, clipping, writing] = stages(progress, 1, 8, 1);
  const SiteLayer gauges = gauges_to_use(arguments, reading);
  const CatchmentLayer catchments = load_catchments(arguments, gauges.crs, reading);
  check_proximity(Network(gauges.sites, gauges.crs), catchments, reading);

  FeatureLayer layer{
      .crs = catchments.crs,
      .fields = {{"catchment", FieldType::kText}, {"gauge", FieldType::kText}, {"area_km2"}, {"weight"}}};
  for (ThiessenPolygon& polygon : thiessen_polygons(gauges, catchments, clipping)) {
    layer.features.push_back({std::move(polygon.shape),
                              {catchments.catchments[polygon.catchment].name, gauges.sites[polygon.gauge].id,
                               polygon.area_km2, polygon.weight}});
  }
  write_layer(output, arguments.layer("output").layer, layer);
  writing.advance(1);
  output.commit();
  return gauge_results(gauges.sites, gauges.crs);
}

ParameterList gauge_and_optional_rain_parameters() {
  ParameterList parameters = record_parameters();
  for (Parameter& parameter : parameters) {
    parameter.advanced = parameter.flag != "gauges";
    if (parameter.advanced && (parameter.section == Section::kUnstated || parameter.section == Section::kMain))
      parameter.section = Section::kTable;
    if (parameter.advanced) parameter.role = LayerRole::kNone;
    if (parameter.flag == "gauges") {
      parameter.need = Need::kRequired;
      parameter.help = "A point layer, or a table with ids and coordinate columns.";
    }
    if (parameter.flag == "rain") parameter.help = "If given, only gauges that have a series in it get a polygon.";
  }
  return parameters;
}

}  // namespace

Algorithm declare() {
  return {.title = "Thiessen polygons",
          .tags = {"voronoi", "polygons", "zones", "station weights", "nearest gauge"},
          .description =
              "Splits each catchment into the parts that are nearest to each gauge, with exact areas and weights.\n\n"
              "Gauges outside a catchment are used too. A catchment's weights sum to 1. For a series by this method, "
              "with new polygons wherever gauges have gaps, use Catchment rainfall.",
          .example = "isohyet thiessen --gauges gauges.csv --catchments catchments.geojson --output polygons.gpkg",
          .parameters = joined({gauge_and_optional_rain_parameters(),
                                catchment_parameters(Need::kRequired, "Polygons, in any CRS."),
                                {{.flag = "output",
                                  .kind = Kind::kVectorOut,
                                  .label = "Thiessen polygons",
                                  .help = "Polygons with catchment, gauge, area_km2 and weight.",
                                  .need = Need::kRequired,
                                  .style = {Look::kZones, "weight"}}}}),
          .run = run};
}

}  // namespace isohyet::thiessen_command
