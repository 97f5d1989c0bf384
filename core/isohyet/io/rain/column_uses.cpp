#include "isohyet/io/rain/column_uses.h"

#include "isohyet/io/rain/cell_reader.h"
#include "isohyet/io/rain/rain_files.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/table/column_sample.h"

namespace isohyet {
namespace {

std::vector<ColumnUse> uses_of_columns(const Survey& survey, const RecordSource& source) {
  const Header& header = survey.header;
  const Layout& layout = survey.layout;
  const ColumnSample sample(header);
  std::vector<ColumnUse> columns;
  for (std::size_t i = 0; i < header.names.size(); ++i) columns.push_back({header.names[i], "", sample.examples(i)});
  const auto mark = [&columns](std::size_t column, const char* use) {
    if (column < columns.size()) columns[column].use = use;
  };
  if (source.gauges.table.path.empty() && has_coordinate_columns(header, source.gauges)) {
    const SiteColumns site = find_site_columns(header, source.gauges);
    mark(site.x, site.named_degrees ? "longitude" : "x");
    mark(site.y, site.named_degrees ? "latitude" : "y");
    mark(site.wkt, "position");
    mark(site.elevation, "height");
  }
  mark(layout.dates.date, "date");
  mark(layout.dates.year, "year");
  mark(layout.dates.month, "month");
  mark(layout.dates.day, "day");
  mark(layout.dates.day_of_year, layout.across == Across::kMonthsOfYear ? "day" : "day of the year");
  mark(layout.dates.clock, "time of day");
  mark(layout.dates.minute, "minute");
  mark(layout.id_column, "gauge id");
  mark(layout.unit_column, "unit");
  mark(layout.variable_column, "what was measured");
  mark(layout.revision_column, "revision");
  for (const std::size_t column : layout.value_columns) mark(column, "rain");
  return columns;
}

TableUses uses_of_table(const Survey& survey, const RecordSource& source) {
  const Layout& layout = survey.layout;
  const std::string& stated = survey.header.units[layout.value_columns.front()];
  const bool told = source.rain.unit != RainUnit::kAuto;
  const bool by_row = !told && layout.unit_column != kNoColumn;
  const Stamps stamps = source.rain.stamps == Stamps::kAuto ? layout.stamps : source.rain.stamps;
  return {.name = survey.header.table->name,
          .layout = layout.description,
          .unit = by_row ? "as each row says"
                         : std::string(unit_of(source.rain, stated, "", layout.unit.value_or(DepthUnit{})).name),
          .unit_is_assumed = !told && !by_row && !layout.unit && !parse_depth_unit(stated),
          .stamps = stamps == Stamps::kEnd ? Stamps::kEnd : Stamps::kStart,
          .columns = uses_of_columns(survey, source)};
}

}  // namespace

std::vector<TableUses> find_column_uses(const RecordSource& source, const std::vector<std::string>& gauge_ids,
                                        std::size_t most) {
  Progress quiet;
  SeriesSource rain = source.rain;
  if (rain.value_field.empty()) rain.value_field = source.rain_field;
  const GaugeIds gauges(gauge_ids);
  std::vector<TableUses> tables;
  for (const Table& table : open_rain_tables(rain, LayerKind::kAny, source.gauges.table.path, quiet)) {
    if (tables.size() == most) break;
    try {
      const Survey survey = find_header_and_layout(table, rain, gauges);
      if (!survey.layout.value_columns.empty()) tables.push_back(uses_of_table(survey, source));
    } catch (const StrayTable&) {  // the reader has warned of it
      continue;
    }
  }
  return tables;
}

}  // namespace isohyet
