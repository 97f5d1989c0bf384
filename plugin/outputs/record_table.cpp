#include "outputs/record_table.h"

#include "outputs/series_outputs.h"

namespace isohyet {
namespace {

void write_gauges_with_rain(const Records& records, const std::filesystem::path& path, const std::string& layer) {
  const bool in_degrees = records.crs == Crs::wgs84();
  std::vector<std::string> headings{"id", in_degrees ? "lon" : "x", in_degrees ? "lat" : "y", "elevation"};
  headings.insert(headings.end(), records.time.names.begin(), records.time.names.end());
  TableWriter table(path, headings, layer);
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const Site& site = records.gauges[gauge];
    table.text(site.id);
    for (const double value : {site.position.x, site.position.y, site.elevation_m}) table.number(value, kExactDigits);
    for (std::size_t step = 0; step < records.time.size(); ++step)
      table.number(records.rain_mm(step, gauge), kExactDigits);
    table.end_row();
  }
  table.close();
}

}  // namespace

void write_record(const Records& records, const Arguments& arguments, const std::string& flag, StagedOutputs& outputs) {
  const std::filesystem::path& path = stage(arguments, flag, outputs)->path();
  const std::string layer = arguments.layer(flag).layer;
  if (!records.time.dated()) {
    write_gauges_with_rain(records, path, layer);
    return;
  }
  std::vector<std::string> dates;
  for (std::size_t step = 0; step < records.time.size(); ++step) dates.push_back(records.time.label(step));
  std::vector<std::string> ids;
  for (const Site& gauge : records.gauges) ids.push_back(gauge.id);
  write_series(path, dates, ids, records.rain_mm, {.decimals = kExactDigits, .layer_name = layer});
}

}  // namespace isohyet
