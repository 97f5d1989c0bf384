#include <array>
#include <cmath>

#include "isohyet/io/detect/dated_rows.h"
#include "isohyet/io/detect/rain_column.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool is_ensemble(const Header& header) {
  return header.names.size() > 2 && header.names[0] == "date" && header.names[1] == "member";
}

/// Whether the column holds a rain series. A series may have a name such as "Ora" or "Day", so a column with a
/// time-like heading still counts if most of its values are zero or fractional and the table's dates do not repeat.
bool is_series(const PlanSearch& search, std::size_t column) {
  const ColumnSample& sample = search.sample;
  const std::string& key = search.header.keys[column];
  if (has_word("rain rainfall value", key) || (!sample.is_blank(column) && sample.share(column, is_reading_cell) < 0.5))
    return false;
  const auto is_dry_or_fraction = [](std::string_view cell) {
    const double number = parse_typed_number(cell).value_or(1);
    return number == 0 || number != std::round(number);
  };
  const std::size_t times = sample.distinct(std::array{std::size_t{0}, is_ensemble(search.header) ? 1 : kNoColumn});
  return !has_any_role(key, {Role::kDate, Role::kTime, Role::kHour, Role::kYear, Role::kMonth, Role::kDay}) ||
         (times == sample.rows().size() && sample.share(column, is_dry_or_fraction) >= 0.5);
}

/// The series columns of a table in Isohyet's own output layout, or an empty list for any other table. Every column
/// after the leading "date" (and "member") is a series, even one called "North" or "Basin".
std::vector<std::size_t> columns_of_series(const PlanSearch& search) {
  const Header& header = search.header;
  const SeriesSource& source = search.source;
  const std::size_t first = is_ensemble(header) ? 2 : 1;
  const bool has_ids = header.names.size() == first + 2 && role_rank(header.keys.back(), Role::kRain);
  const bool has_hours =
      header.names.size() > 4 && minutes_of_heading(header.names.back()) &&
      minutes_of_heading(header.names[first]).value_or(0) + (all_digits(header.names[first]) ? 0 : -1440) <= 0;
  if (header.keys.front() != "date" || !source.id_field.empty() || !source.value_field.empty() ||
      !source.date_field.empty() || has_ids || has_hours || (header.names.size() > 12 && search.holds_years(0)) ||
      is_single_station_weather(search) || search.sample.share(0, [](std::string_view cell) {
        return !parse_date(cell).value_or(Stamp{.short_year = true}).short_year;
      }) < 0.5)
    return {};
  std::vector<std::size_t> columns;
  for (std::size_t i = first; i < header.names.size(); ++i) {
    if (header.names[i].empty() || header.names[i] == kSkippedHeading) continue;
    if (!is_series(search, i)) return {};
    columns.push_back(i);
  }
  return columns;
}

bool identify_own_table(const PlanSearch& search) {
  return search.gauges.empty() &&
         (search.source.member > 0 || is_ensemble(search.header) || !columns_of_series(search).empty());
}

void check_member(const Header& header, std::size_t member) {
  const std::string& name = header.table->name;
  if (!is_ensemble(header)) {
    if (member == 0) return;
    throw InputError("{} is not an ensemble: its first two columns are not date and member. Leave out {}.", name,
                     setting("member"));
  }
  if (member == 0)
    throw InputError("{} is an ensemble. Choose one of its members with {}, as in {}.", name, setting("member"),
                     setting("member", "1"));
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row, 2);) {
    if (row[1] == std::to_string(member)) return;
  }
  throw InputError("{} has no member {}. Members are numbered from 1.", name, member);
}

void plan_own_table(PlanSearch& search) {
  const std::size_t member = search.source.member;
  check_member(search.header, member);
  search.dates.date = 0;
  if (const std::vector<std::size_t> columns = columns_of_series(search); !columns.empty()) {
    search.take_from_headings(PlanField::kGauge, columns);
  } else {  // the table is an ensemble with one reading per row, whose rain is in the last column
    search.rain = {search.header.names.size() - 1};
    if (search.header.names.size() > 3) search.id_column = 2;
  }
  if (member == 0) return;
  search.set_column(PlanField::kVariable, 1);
  search.plan.variable = std::to_string(member);
}

}  // namespace

/// The format of the time-series tables that Isohyet itself writes, including ensembles.
TableFormat isohyet_table_format() {
  return {.name = "isohyet", .identify = identify_own_table, .plan = plan_own_table};
}

}  // namespace isohyet
