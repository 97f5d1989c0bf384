#include "isohyet/io/rain/rain_places.h"

#include <algorithm>
#include <map>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/sites/site_tables.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/rewritten_table.h"

namespace isohyet {
namespace {

std::optional<Table> place_in_notes(const Header& header, const std::string& own_id) {
  const bool in_degrees = !noted_value(header, Role::kLongitude).empty();
  const std::string x = noted_value(header, in_degrees ? Role::kLongitude : Role::kX);
  const std::string y = noted_value(header, in_degrees ? Role::kLatitude : Role::kY);
  if (x.empty() || y.empty()) return std::nullopt;
  RewrittenTable table({.name = header.table->name}, "notes");
  table.add_row({"id", in_degrees ? "lon" : "x", in_degrees ? "lat" : "y", "elevation"});
  const ColumnSample sample(header);
  const std::size_t ids = header.find(Role::kId);
  const bool has_own_id = sample.distinct(ids) == 1 && !sample.rows().front()[ids].empty();
  table.add_row(
      {has_own_id ? std::string(sample.rows().front()[ids]) : own_id, x, y, noted_value(header, Role::kElevation)});
  return table.finish();
}

/// Builds a table of gauge locations from rows such as "Latitude,46.1,46.3" near the header of a table with a column
/// per gauge. Returns nothing if there are no such rows.
std::optional<Table> places_in_rows(const Header& header) {
  std::map<Role, std::vector<std::string>> rows;
  RowCursor cursor(*header.table);
  for (Row row; cursor.next(row) && row.line < header.line + 10;) {
    const Role role = role_of_heading(row[0]).value_or(Role::kDate);
    if (role >= Role::kX && role <= Role::kElevation && row.width() > 1 && row.width() <= header.names.size())
      rows[role].assign(row.cells.begin(), row.cells.end());
  }
  const auto has = [&rows](Role x, Role y) { return rows.contains(x) && rows.contains(y); };
  if (!has(Role::kLongitude, Role::kLatitude) && !has(Role::kX, Role::kY)) return std::nullopt;
  RewrittenTable table({.name = header.table->name}, "rows");
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    const Heading heading = split_unit(header.names[column]);
    table.cell(column == 0 ? "id"
               : heading.unit.ends_with(')') && parse_depth_unit(heading.unit)
                   ? heading.name
                   : std::string_view(header.names[column]));
    for (const auto& [role, cells] : rows) table.cell(column < cells.size() ? cells[column] : "");
    table.end_row();
  }
  return table.finish();
}

std::optional<Table> places_around_header(const Header& header, const std::string& own_id) {
  const bool of_one_gauge =
      std::ranges::any_of(header.names, [](const std::string& name) { return role_of_heading(name) == Role::kRain; });
  std::optional<Table> places = of_one_gauge ? place_in_notes(header, own_id) : std::nullopt;
  if (!places) places = places_in_rows(header);
  return places ? places : place_in_notes(header, own_id);
}

/// Builds a table of gauge locations from rows that have coordinates but no id. If there is one location, its id is
/// `own_id`; if there are several, each one's id is its coordinates.
Table places_of_rows(const Header& header, const SiteColumns& columns, const std::string& own_id) {
  std::vector<std::array<std::string, 3>> places;
  IdNumbering numbering;
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row);) {
    if (std::ranges::none_of(row[columns.x], is_digit) || is_summary_label(row[0]) || header.is_repeated_in(row))
      continue;
    if (numbering.number(formatted("{} {}", row[columns.x], row[columns.y])) == places.size())
      places.push_back({std::string(row[columns.x]), std::string(row[columns.y]), std::string(row[columns.elevation])});
  }
  const auto heading = [&header](std::size_t column) {
    if (column == kNoColumn) return std::string("elevation");
    const bool has_unit = header.units[column].empty() || !split_unit(header.names[column]).unit.empty();
    return has_unit ? header.names[column] : formatted("{} ({})", header.names[column], header.units[column]);
  };
  RewrittenTable table(*header.table, "places");
  table.forget_given_headings();
  table.add_row({"id", heading(columns.x), heading(columns.y), heading(columns.elevation)});
  for (std::size_t i = 0; i < places.size(); ++i)
    table.add_row({places.size() == 1 ? own_id : numbering.ids()[i], places[i][0], places[i][1], places[i][2]});
  return table.finish();
}

/// Returns the table's header and, if the table holds a single gauge, that gauge's id. If the user's description of the
/// table's layout (`rain.plan`) names the id column, this also sets `gauges.id_field`.
std::pair<Header, std::string> header_and_gauge(const Table& table, const SeriesSource& rain, SiteSource& gauges) {
  if (!rain.plan) {
    Header header = find_rain_header(table, rain, GaugeIds());
    std::string id = gauge_of_table(header, GaugeIds());
    return {std::move(header), std::move(id)};
  }
  Progress quiet;
  Survey survey = std::move(bind_plan(table, *rain.plan, rain, GaugeIds(), quiet).front());
  const Layout& layout = survey.layout;
  if (layout.id_column != kNoColumn && layout.id_end_column == kNoColumn)
    gauges.id_field = survey.header.names[layout.id_column];
  return {std::move(survey.header), layout.only_id};
}

}  // namespace

SiteLayer read_sites_of_rain(std::vector<Table>& tables, SiteSource gauges, const SeriesSource& rain,
                             Progress& progress) {
  gauges.table = rain.table;
  if (gauges.id_field.empty()) gauges.id_field = rain.id_field;
  std::vector<Table> lists;
  std::vector<Table*> with_columns;
  Message refusal;
  for (Table& table : tables) {
    try {
      const auto [header, own_id] = header_and_gauge(table, rain, gauges);
      if (!has_coordinate_columns(header, gauges)) {
        if (std::optional<Table> places = places_around_header(header, own_id)) {
          lists.push_back(std::move(*places));
          continue;
        }
      }
      const SiteColumns columns = find_site_columns(header, gauges);
      if (columns.id == kNoColumn && columns.wkt == kNoColumn && !table.has_points) {
        lists.push_back(places_of_rows(header, columns, own_id));
      } else {
        with_columns.push_back(&table);
      }
    } catch (const StrayTable& stray) {
      if (refusal.empty()) refusal = stray.message();
    }
  }
  const Message need = Message("With no {}, the rain table must give the gauges' coordinates. ", setting("gauges"));
  if (lists.empty() && with_columns.empty()) throw UnplacedGauges(need + refusal);
  const bool as_they_are = with_columns.size() == tables.size();
  if (with_columns.empty()) gauges.id_field.clear();
  for (std::size_t i = 0; !as_they_are && i < with_columns.size(); ++i) lists.push_back(*with_columns[i]);
  try {
    SitesWithRain sites = read_site_tables(as_they_are ? tables : lists, gauges, {}, progress);
    if (sites.moves.empty()) return std::move(sites.layer);
    if (with_columns.empty()) {
      keep_latest_places(sites.layer.sites, sites.moves, rain, progress);
    } else {
      for (Table* table : with_columns) rename_moved_rows(*table, gauges, sites.moves);
      add_places(sites.layer, sites.moves, progress);
    }
    return std::move(sites.layer);
  } catch (const InputError& error) {
    throw FaultyPlaces(need + error.message());
  }
}

}  // namespace isohyet
