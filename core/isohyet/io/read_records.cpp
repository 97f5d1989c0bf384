#include "isohyet/io/read_records.h"

#include <algorithm>

#include "isohyet/base/run_log.h"
#include "isohyet/base/text.h"
#include "isohyet/io/detect/choose_plan.h"
#include "isohyet/io/detect/normals.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/table_account.h"
#include "isohyet/io/rain/rain_files.h"
#include "isohyet/io/rain/rain_places.h"
#include "isohyet/io/rain/series_match.h"
#include "isohyet/io/rain/series_tables.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/sites/site_tables.h"
#include "isohyet/io/table/open_tables.h"

namespace isohyet {
namespace {

std::vector<Table> open_site_tables(const SiteSource& source, Progress& progress) {
  std::vector<Table> tables = open_tables({source.table, source.flag, LayerKind::kPoints}, progress);
  for (Table& table : tables) unpack_site_table(table, source);
  return tables;
}

Records read_rain_fields(const RecordSource& source, Progress& progress) {
  if (!source.rain.from.empty() || !source.rain.to.empty()) {
    throw InputError(
        "{} and {} need dated readings, which a field of the gauge layer does not have. Leave them out, or {}.",
        setting("from"), setting("to"), pass("rain"));
  }
  std::vector<std::string> fields{source.rain_field};
  fields.insert(fields.end(), source.more_rain_fields.begin(), source.more_rain_fields.end());
  const std::vector<Table> tables = open_site_tables(source.gauges, progress);
  // Logs each message only once, because the gauge table is read again for each rain column.
  RunLog once(progress);
  SeriesSource rain = source.rain;
  Records records;
  for (std::size_t step = 0; step < fields.size(); ++step) {
    rain.value_field = fields[step];
    SitesWithRain sites = read_site_tables(tables, source.gauges, rain, once);
    keep_latest_places(sites.layer.sites, sites.moves, rain, once);
    if (step == 0)
      records = {
          std::move(sites.layer.sites), sites.layer.crs, {}, Matrix<double>(fields.size(), sites.rain_mm.size())};
    if (std::ranges::find(records.time.names, sites.rain_field) != records.time.names.end())
      throw InputError("{} names {} twice. Name each field once.", setting("rain-field"), shown(sites.rain_field));
    records.time.names.push_back(sites.rain_field);
    std::ranges::copy(sites.rain_mm, records.rain_mm.row(step).begin());
  }
  records.time.normal_months = months_of_normals(records.time.names);
  if (records.time.holds_normals()) records.time.length = {.months = 1};
  progress.note(
      "Read {}: {} in {}; {}{}; {} missing.", source.gauges.table.path, counted(records.gauges.size(), "gauge"),
      records.crs.name(),
      fields.size() == 1 ? "one step, from the field " : formatted("{} steps, from the fields ", fields.size()),
      listed(records.time.names), std::ranges::count_if(records.rain_mm.values(), is_missing));
  return records;
}

Records join_series(const SiteLayer& layer, std::span<const Table> tables, const SeriesSource& rain,
                    Progress& progress) {
  SeriesTable series = read_gauge_series(tables, rain, layer, progress);
  Records records{{}, layer.crs, std::move(series.time), std::move(series.rain_mm)};
  for (const Site& site : layer.sites) {
    if (records.gauges.size() < series.names.size() && site.id == series.names[records.gauges.size()])
      records.gauges.push_back(site);
  }
  return records;
}

Records join_gauge_table(std::span<const Table> site_tables, const SiteSource& gauges, std::span<const Table> tables,
                         const SeriesSource& rain, Progress& progress) {
  SitesWithRain sites = read_site_tables(site_tables, gauges, {}, progress);
  // Gauges without an id column are given their row numbers as ids. Prefix those, so that they cannot match a series
  // with a numeric id by accident.
  if (find_site_columns(find_site_header(site_tables.front(), gauges), gauges).id == kNoColumn) {
    for (Site& site : sites.layer.sites) site.id.insert(0, "no id in row ");
  }
  return split_at_moves(join_series(sites.layer, tables, rain, progress), sites.moves, rain, progress);
}

}  // namespace

SiteLayer read_sites(const SiteSource& source, Progress& progress) {
  SitesWithRain sites = read_site_tables(open_site_tables(source, progress), source, {}, progress);
  keep_latest_places(sites.layer.sites, sites.moves, {}, progress);
  return std::move(sites.layer);
}

Records read_records(const RecordSource& source, Progress& progress) {
  SeriesSource rain = source.rain;
  SiteSource gauges = source.gauges;
  if (rain.table.path.empty() && !source.rain_field.empty()) return read_rain_fields(source, progress);
  if (rain.table.path.empty())
    throw InputError("There are no readings. Pass a table of them with {}, or a field of the gauge layer with {}.",
                     setting("rain"), setting("rain-field"));
  if (!source.more_rain_fields.empty())
    throw InputError(
        "Several values of {} mean that the rain is read from fields of the gauge layer. Leave out either {} or those "
        "fields.",
        setting("rain-field"), setting("rain"));
  if (rain.value_field.empty()) rain.value_field = source.rain_field;

  const bool placed_by_rain = gauges.table.path.empty();
  const std::vector<Table> site_tables = placed_by_rain ? std::vector<Table>() : open_site_tables(gauges, progress);
  std::vector<Table> tables =
      open_rain_tables(rain, placed_by_rain ? LayerKind::kPoints : LayerKind::kAny, gauges.table.path, progress);
  if (placed_by_rain && rain.observe) {
    rain.observe = [&source](TableAccount account) {
      account_for_places(account);
      source.rain.observe(std::move(account));
    };
  }
  if (placed_by_rain) return join_series(read_sites_of_rain(tables, gauges, rain, progress), tables, rain, progress);
  try {
    return join_gauge_table(site_tables, gauges, tables, rain, progress);
  } catch (const UnmatchedSeries& unmatched) {
    gauges.id_field = gauges.id_field.empty() ? find_column_of_ids(site_tables.front(), gauges, unmatched.ids()) : "";
    if (gauges.id_field.empty()) throw UnmatchedSeries(unmatched.ids(), unmatched.message() + advice_on_recipes(rain));
  }
  Records records = join_gauge_table(site_tables, gauges, tables, rain, progress);
  progress.note("Gauges were matched to their series by the column {}.", shown(gauges.id_field));
  return records;
}

SeriesTable read_series(const SeriesSource& source, Progress& progress) {
  SeriesSource rain = source;
  const std::vector<Table> tables = open_rain_tables(rain, LayerKind::kAny, "", progress);
  return read_series_tables(tables, rain, {}, progress);
}

}  // namespace isohyet
