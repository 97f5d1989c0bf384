#include "isohyet/io/detect/rain_header.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/stacked_headings.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool is_time_heading(std::string_view key) {
  return has_any_role(key, {Role::kDate, Role::kTime, Role::kYear, Role::kMonth, Role::kDay, Role::kHour});
}

/// If the gauge ids are in a separate row above or just below the header, uses them as the column names.
void adopt_row_of_ids(Header& header, const GaugeIds& gauges) {
  const auto is_gauge = [&gauges](std::string_view cell) { return !cell.empty() && gauges.contains(unguarded(cell)); };
  if (std::ranges::any_of(header.names, is_gauge) || header.table->origin == Table::Origin::kLayer) return;
  RowCursor cursor(*header.table);
  for (Row row; cursor.next(row) && row.line < header.line + 5;) {
    const bool labelled =
        has_any_role(heading_key(row[0]), {Role::kId, Role::kName}) || (row[0].empty() && row.line < header.line);
    if (row.width() > 2 && row[1] == row[2]) continue;  // a repeated id is one station's name over several variables
    if (!labelled || row.line == header.line || row.width() != header.names.size() || row.width() < 3 ||
        2 * static_cast<std::size_t>(std::ranges::count_if(row.cells, is_gauge)) <
            std::max<std::size_t>(row.filled(), 3))
      continue;
    for (std::size_t i = 1; i < header.names.size(); ++i) {
      if (!is_time_heading(header.keys[i])) rename_column(header, i, row[i].empty() ? kSkippedHeading : row[i]);
    }
    header.ids_line = row.line;
    return;
  }
}

/// For a file with no header, names the year, month and day columns where their values clearly identify them.
void supply_absent_header(Header& header) {
  if (!header.absent || !header.table->columns.empty()) return;
  const ColumnSample sample(header);
  const auto holds_months = [&sample](std::size_t column) { return sample.holds_integers(column, 1, 12); };
  for (std::size_t i = 0; i + 1 < header.names.size(); ++i) {
    if (!sample.holds_integers(i, 1700, 2200)) continue;
    rename_column(header, i, "year");
    if (i >= 2 && holds_months(i - 1) != holds_months(i - 2) && sample.holds_integers(i - 1, 1, 31) &&
        sample.holds_integers(i - 2, 1, 31) && !holds_months(i + 1)) {
      rename_column(header, i - 2, holds_months(i - 2) ? "month" : "day");
      rename_column(header, i - 1, holds_months(i - 1) ? "month" : "day");
    } else if (header.names.size() - i == 13 &&
               sample.distinct(std::array{std::size_t{0}, i}) == sample.rows().size()) {
      const std::vector<std::string_view> months = split_at("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", " ");
      for (std::size_t month = 0; month < 12; ++month) rename_column(header, i + 1 + month, months[month]);
    } else if (i + 2 < header.names.size() && holds_months(i + 1)) {
      rename_column(header, i + 1, "month");
      if (i + 3 == header.names.size() || !sample.holds_integers(i + 2, 1, 31)) return;
      rename_column(header, i + 2, "day");
    }
    return;
  }
}

/// Recognises the single-letter headings Y, M and D, or their equivalents in other languages, as year, month and day.
void expand_ymd_headings(Header& header) {
  for (const std::string_view letters : {"ymd", "amd", "amj", "jmt", "rmd"}) {
    const std::array columns{header.find(letters.substr(0, 1)), header.find(letters.substr(1, 1)),
                             header.find(letters.substr(2))};
    if (std::ranges::find(columns, kNoColumn) != columns.end()) continue;
    if (letters != "ymd" && !ColumnSample(header).holds_integers(columns[0], 1600, 2200)) continue;
    header.keys[columns[0]] = "year";
    header.keys[columns[1]] = "month";
    header.keys[columns[2]] = "day";
    return;
  }
}

/// Renames a corner heading such as "Day\Month" to "day". In yearbook tables it labels both the days below it and the
/// month columns beside it.
void rename_day_month_corner(Header& header) {
  for (std::size_t i = 0; i + 12 < header.names.size() && i < 10; ++i) {
    const std::vector<std::string_view> parts = split_at(header.names[i], "/\\");
    const auto names = [&parts](Role role) {
      return role_of_heading(parts[0]) == role || role_of_heading(parts[1]) == role;
    };
    if (parts.size() == 2 && names(Role::kDay) && names(Role::kMonth) && month_of_heading(header.names[i + 1]))
      rename_column(header, i, "day");
  }
}

/// Decides whether a column headed "mm" holds months, minutes or millimetres of rain, and renames it if it is rain.
void disambiguate_mm_heading(Header& header) {
  const std::size_t column = header.find("mm");
  const auto is_other_rain = [](const std::string& name) { return role_of_heading(name) == Role::kRain; };
  if (column == kNoColumn || column == 0 || header.names.size() > 100 ||
      std::ranges::any_of(header.names, is_other_rain))
    return;
  if (role_rank(header.keys[column - 1], Role::kHour) && column + 1 < header.names.size()) return;
  const auto is_month = [](std::string_view cell) {
    const int number = parse_count(cell).value_or(0);
    return (number >= 1 && number <= 12) || parse_month_name(cell);
  };
  if (ColumnSample(header).share(column, is_month) > 0.9) return;
  rename_column(header, column, "rain (mm)");
  header.units[column] = "(mm)";
}

void clarify_headings(Header& header, const GaugeIds& gauges) {
  expand_ymd_headings(header);
  rename_day_month_corner(header);
  disambiguate_mm_heading(header);
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    const std::string& name = header.names[i];
    // Strip the X that R adds to a heading that starts with a digit.
    if (name.size() > 7 && name[0] == 'X' && parse_date(name.substr(1)) && !gauges.contains(name))
      rename_column(header, i, name.substr(1));
    const std::string gauge = gauge_in_heading(name, gauges);
    if (gauges.contains(gauge)) rename_column(header, i, gauge);
    // The last word of a gauge's name, such as the C of "Lake C", must not be taken for a unit.
    const bool is_name =
        gauges.empty() ? gauge == name && !name.ends_with(')') && !name.ends_with(']') : gauges.contains(name);
    if (is_name && split_unit(name).unit == header.units[i]) header.units[i].clear();
  }
}

}  // namespace

Header find_rain_header(const Table& table, const SeriesSource& source, const GaugeIds& gauges) {
  const std::vector<std::string> given{heading_key(source.date_field), heading_key(source.id_field),
                                       heading_key(source.value_field)};
  Header header = find_header(table, [&](std::string_view key) {
    if (!key.empty() && std::ranges::find(given, key) != given.end()) return 5;
    if (has_any_role(key, {Role::kDate, Role::kYear, Role::kTime})) return 3;
    const bool known = has_any_role(key, {Role::kMonth, Role::kDay, Role::kId, Role::kRain}) ||
                       (key.size() < 10 && parse_month_name(key));
    return known && !gauges.contains(key) ? 1 : 0;
  });
  join_stacked_headings(header);
  adopt_row_of_ids(header, gauges);
  supply_absent_header(header);
  clarify_headings(header, gauges);
  return header;
}

}  // namespace isohyet
