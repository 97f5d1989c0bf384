#include "isohyet/io/rain/rain_header.h"

#include <algorithm>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

void rename_column(Header& header, std::size_t column, std::string_view name) {
  header.names[column] = name;
  header.keys[column] = heading_key(name);
}

bool is_time_heading(std::string_view key) {
  return has_any_role(key, {Role::kDate, Role::kTime, Role::kYear, Role::kMonth, Role::kDay, Role::kHour});
}

/// The ids may stand in a row of their own, above or below the one that heads the dates.
void adopt_row_of_ids(Header& header, const GaugeIds& gauges) {
  const auto is_gauge = [&gauges](std::string_view cell) { return !cell.empty() && gauges.contains(unguarded(cell)); };
  if (std::ranges::any_of(header.names, is_gauge) || header.table->origin == Table::Origin::kLayer) return;
  RowCursor cursor(*header.table);
  for (Row row; cursor.next(row) && row.line < header.line + 5;) {
    const bool labelled =
        has_any_role(heading_key(row[0]), {Role::kId, Role::kName}) || (row[0].empty() && row.line < header.line);
    if (!labelled || row.line == header.line || row.width() != header.names.size() || row.width() < 3 ||
        2 * static_cast<std::size_t>(std::ranges::count_if(row.cells, is_gauge)) <
            std::max<std::size_t>(row.filled(), 3))
      continue;
    for (std::size_t i = 1; i < header.names.size(); ++i) {
      if (!row[i].empty() && !is_time_heading(header.keys[i])) rename_column(header, i, row[i]);
    }
    return;
  }
}

/// A file for one gauge often has nothing but dates and readings.
void supply_absent_header(Header& header, const GaugeIds& gauges) {
  const std::optional<Stamp> stamp = header.names.size() == 2 ? parse_date(header.names[0]) : std::nullopt;
  if (!stamp || !gauges.contains(gauge_of_table(header, gauges))) return;
  rename_column(header, 0, "date");
  rename_column(header, 1, "rain");
  header.body = header.start;
}

/// The gauge in "rain_T0032" or "T0032 precip"; or nothing.
std::string gauge_beside_rain_word(std::string_view heading, const GaugeIds& gauges) {
  const std::string_view name = split_unit(heading).name;
  for (const std::size_t cut : {name.find_first_of("_ ."), name.find_last_of("_ .")}) {
    if (cut == std::string_view::npos) break;
    const std::array sides{name.substr(0, cut), name.substr(cut + 1)};
    for (std::size_t i = 0; i < sides.size(); ++i) {
      // "P_1" and "value 2" may as well count columns.
      const bool telling = sides[i].size() > 2 || !all_digits(sides[i]);
      if (telling && gauges.contains(sides[i]) && role_rank(heading_key(sides[1 - i]), Role::kRain))
        return std::string(sides[i]);
    }
  }
  return {};
}

void clarify_headings(Header& header, const GaugeIds& gauges) {
  const std::array initials{header.find("y"), header.find("m"), header.find("d")};
  if (std::ranges::find(initials, kNoColumn) == initials.end()) {
    header.keys[initials[0]] = "year";
    header.keys[initials[1]] = "month";
    header.keys[initials[2]] = "day";
  }
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    const std::string& name = header.names[i];
    // R puts an X before a heading that starts with a digit.
    if (name.size() > 7 && name[0] == 'X' && parse_date(name.substr(1)) && !gauges.contains(name))
      rename_column(header, i, name.substr(1));
    const std::string gauge = gauges.contains(name) ? "" : gauge_beside_rain_word(name, gauges);
    if (!gauge.empty()) rename_column(header, i, gauge);
    // "Gary IN" is a place, not a gauge read in inches.
    const std::string_view unit = split_unit(name).unit;
    if (unit.empty() || unit != header.units[i]) continue;
    const bool bracketed = unit.ends_with(')') || unit.ends_with(']');
    if (gauges.empty() ? !bracketed && !role_rank(header.keys[i], Role::kRain) : gauges.contains(name))
      header.units[i].clear();
  }
}

}  // namespace

Header find_rain_header(const Table& table, const SeriesSource& source, const GaugeIds& gauges) {
  const std::vector<std::string> given{heading_key(source.date_field), heading_key(source.id_field),
                                       heading_key(source.value_field)};
  Header header = find_header(table, [&](std::string_view key) {
    if (!key.empty() && std::ranges::find(given, key) != given.end()) return 5;
    if (has_any_role(key, {Role::kDate, Role::kYear, Role::kTime})) return 3;
    return has_any_role(key, {Role::kMonth, Role::kDay, Role::kId, Role::kRain}) && !gauges.contains(key) ? 1 : 0;
  });
  adopt_row_of_ids(header, gauges);
  supply_absent_header(header, gauges);
  clarify_headings(header, gauges);
  return header;
}

std::string gauge_in_note(std::string_view line, const GaugeIds& gauges) {
  const std::vector<std::string_view> parts = split_at(line, ":=;,\t\"");
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
    if (!has_any_role(heading_key(parts[i]), {Role::kId, Role::kName})) continue;
    const std::string_view id = parts[i + 1];
    if (gauges.contains(id)) return std::string(id);
  }
  return {};
}

std::string gauge_of_table(const Header& header, const GaugeIds& gauges) {
  const std::string& stem = header.table->stem;
  if (gauges.contains(stem)) return stem;
  std::set<std::string> named;
  for (const std::string_view line : split_at(header.notes, "\n")) named.insert(gauge_in_note(line, gauges));
  named.erase("");
  if (named.empty()) {
    for (const std::string_view part : split_at(stem, "_- .")) {
      if (gauges.contains(part)) named.emplace(part);
    }
  }
  return named.size() == 1 ? *named.begin() : stem;
}

}  // namespace isohyet
