#include "isohyet/io/detect/date_columns.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

bool is_date_cell(std::string_view cell) { return parse_date(unguarded(cell)).has_value(); }

/// Whether the cell is clearly a date, even without a date heading. Bare numbers outside 1700 to 2200 do not count:
/// they are more likely row numbers or ids than spreadsheet serial dates.
bool is_evident_date_cell(std::string_view cell) {
  const std::optional<Stamp> stamp = parse_date(unguarded(cell));
  return stamp && stamp->form != Stamp::Form::kSerial &&
         (stamp->form != Stamp::Form::kYearOrSerial || (stamp->year >= 1700 && stamp->year <= 2200));
}

/// Finds a column of dekads (10-day periods) or pentads (5-day periods). Pentads need a month column too, because
/// conventions differ on whether a year has 72 or 73.
void find_parts_of_months(const Header& header, const ColumnSample& sample, DateColumns& columns) {
  const auto is_number = [](std::string_view cell) { return parse_count(cell).value_or(100) <= 72; };
  for (std::size_t i = 0; i < header.keys.size(); ++i) {
    if (has_word("dekad dekade dek decade decada decendio", header.keys[i]) && sample.share(i, is_number) == 1) {
      columns.dekad = i;
      return;
    }
    if (has_word("pentad pentade pentada", header.keys[i]) && columns.month != kNoColumn) {
      columns.pentad = i;
      return;
    }
  }
}

/// Whether separate year, month and day columns repeat the ambiguous dates (such as 02/01/2020) in column `date`, and
/// so can be used in its place.
bool parts_duplicate_date(const Header& header, const ColumnSample& sample, std::size_t date) {
  const DateColumns parts{
      .year = header.find(Role::kYear), .month = header.find(Role::kMonth), .day = header.find(Role::kDay)};
  return parts.used().size() == 3 && std::ranges::all_of(sample.rows(), [&](const Row& row) {
           const std::optional<Stamp> whole = parse_date(row[date]);
           const std::optional<Stamp> split = parts.read(row);
           return whole && split && whole->form == Stamp::Form::kSlashed &&
                  whole->precision == Stamp::Precision::kDay && whole->year % 100 == split->year % 100 &&
                  std::minmax(whole->day, whole->month) == std::minmax(split->day, split->month);
         });
}

/// Finds a column with a heading such as "LOCAL_YEAR", whose words suggest the date part `role`, and whose values are
/// at most `most`. Returns kNoColumn if there is none.
std::size_t find_date_part(const Header& header, const ColumnSample& sample, const GaugeIds& gauges, Role role,
                           int most) {
  const auto fits = [most](std::string_view cell) {
    return parse_count(cell).value_or(most + 1) <= most || parse_month_name(cell);
  };
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    if (std::ranges::any_of(header.keys[i], is_digit)) continue;  // a heading such as "Day1" is over rain, not days
    if (!gauges.contains(header.names[i]) && sample.share(i, fits) == 1 && role_of_heading(header.names[i]) == role)
      return i;
  }
  return kNoColumn;
}

/// Finds the date column from its values rather than its heading. It prefers the first whose dates vary, because a
/// constant date is probably metadata, such as the day the gauge opened.
std::size_t find_dates_by_content(const Header& header, const ColumnSample& sample, const GaugeIds& gauges) {
  std::size_t constant = kNoColumn;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    // If the second heading is a gauge id, a first heading such as "Station" may label the ids to its right, while the
    // column below it holds dates.
    const bool heads_row = i == 0 && header.names.size() > 1 && gauges.contains(header.names[1]);
    const bool taken = gauges.contains(header.names[i]) || (role_rank(header.keys[i], Role::kId) && !heads_row);
    if (taken || sample.share(i, is_evident_date_cell) <= 0.7) continue;
    const std::optional<Role> role = role_of_heading(header.names[i]);
    if (role > Role::kMinute && !heads_row && sample.share(i, all_digits) > 0) continue;
    if (sample.share(i, [&](std::string_view cell) { return cell != sample.rows().front()[i]; }) > 0) return i;
    constant = std::min(constant, i);
  }
  return constant;
}

/// Parses a day and month without a year, giving it the leap year 2000. parse_date alone would misread such a cell as a
/// month and a two-digit year.
std::optional<Stamp> parse_day_and_month(std::string_view cell) {
  const std::optional<Stamp> own = parse_date(cell);
  if ((own && !own->short_year) || looks_like_number(cell)) return std::nullopt;
  const std::optional<Stamp> stamp = parse_date(formatted("{}-2000", cell));
  return stamp && stamp->year == 2000 && stamp->precision == Stamp::Precision::kDay ? stamp : std::nullopt;
}

bool holds_yearless_dates(const ColumnSample& sample, std::size_t column) {
  if (sample.share(column, [](std::string_view cell) { return parse_day_and_month(cell).has_value(); }) < 0.9)
    return false;
  // Count the rows on which the month changes. If most do ("Jun-21", "Jul-21"), the 21 is a year. If few do ("Jun-21",
  // "Jun-22"), it is a day.
  std::size_t new_months = 0;
  std::optional<Stamp> above;
  for (const Row& row : sample.rows()) {
    const std::optional<Stamp> stamp = parse_date(row[column]);
    new_months += stamp && (!above || stamp->month != above->month) ? 1 : 0;
    above = stamp;
  }
  return 2 * new_months < sample.rows().size();
}

std::size_t find_yearless_dates(const PlanSearch& search) {
  const Header& header = search.header;
  const SeriesSource& source = search.source;
  const std::size_t named = source.date_field.empty() ? header.find(Role::kDate) : header.find(source.date_field);
  const std::size_t column = named == kNoColumn ? 0 : named;
  const std::size_t ids = source.id_field.empty() ? std::min(header.find(Role::kId), header.find(Role::kName))
                                                  : header.find(source.id_field);
  return column != ids && holds_yearless_dates(search.sample, column) ? column : kNoColumn;
}

/// Finds the day-of-month column in a table of a single month. It is the column headed "Day", or else a first column
/// that runs through a month's days and is headed "Date" or followed by a gauge's column.
std::size_t find_days_of_one_month(const PlanSearch& search) {
  const std::size_t named = search.header.find(Role::kDay);
  if (named != kNoColumn && !search.heading_is_gauge_id(named)) return named;
  const bool may_head_days =
      search.role(0) == Role::kDate || (search.header.names.size() > 1 && search.heading_is_gauge_id(1));
  const auto is_day = [](std::string_view cell) { return parse_count(cell).value_or(32) <= 31; };
  return may_head_days && search.sample.share(0, is_day) > 0.8 && search.sample.distinct(0) >= 28 ? 0 : kNoColumn;
}

}  // namespace

DateColumns find_time_columns(const PlanSearch& search, DateColumns known) {
  const Header& header = search.header;
  const ColumnSample& sample = search.sample;
  const SeriesSource& source = search.source;
  const GaugeIds& gauges = search.gauges;
  const auto find = [&](Role role) {
    const std::size_t column = header.find(role);
    return column != kNoColumn && gauges.contains(header.names[column]) ? kNoColumn : column;
  };
  DateColumns columns = std::move(known);
  if (!source.date_field.empty()) columns.date = header.require(source.date_field, "date-field");
  const auto find_part = [&](Role role, int most) {
    const bool by_words = find(role) == kNoColumn && find(Role::kDate) == kNoColumn;
    return by_words ? find_date_part(header, sample, gauges, role, most) : find(role);
  };
  const std::size_t year = columns.year != kNoColumn ? columns.year : find_part(Role::kYear, 2200);
  const bool split = year != kNoColumn;
  for (const Role role : {Role::kDate, Role::kTime, Role::kDay, Role::kMonth}) {
    if (columns.date != kNoColumn || (split && role == Role::kTime)) continue;
    if (sample.share(find(role), split ? is_evident_date_cell : is_date_cell) >= 0.5) columns.date = find(role);
  }
  if (source.date_field.empty() && columns.date != kNoColumn && parts_duplicate_date(header, sample, columns.date))
    columns.date = kNoColumn;
  if (columns.date == kNoColumn && split) {
    columns.year = year;
    if (columns.month == kNoColumn) columns.month = find_part(Role::kMonth, 12);
    if (columns.day == kNoColumn)
      columns.day = columns.month == kNoColumn ? find(Role::kDay) : find_part(Role::kDay, 31);
    if (columns.day == kNoColumn && columns.month != kNoColumn) columns.day = find(Role::kDate);
    if (columns.day == kNoColumn || columns.month == kNoColumn) columns.day_of_year = find(Role::kDayOfYear);
    if (columns.month == kNoColumn && columns.day != kNoColumn)
      columns.day_of_year = std::exchange(columns.day, kNoColumn);
    if (columns.day == kNoColumn && columns.day_of_year == kNoColumn) find_parts_of_months(header, sample, columns);
  } else if (columns.date == kNoColumn) {
    columns.date = find(Role::kDate);
    if (columns.date == kNoColumn) columns.date = find_dates_by_content(header, sample, gauges);
    if (columns.date == kNoColumn) return columns;
  }
  for (const Role role : {Role::kTime, Role::kHour}) {
    if (find(role) != columns.date && !sample.is_blank(find(role))) columns.clock = find(role);
  }
  if (!source.time_field.empty()) columns.clock = header.require(source.time_field, "time-field");
  if (columns.clock != kNoColumn) columns.minute = find(Role::kMinute);
  detect_date_conventions(header, sample, columns);
  return columns;
}

void find_dates(PlanSearch& search, std::optional<PlanField> across) {
  const Header& header = search.header;
  DateColumns known;
  const auto take_year_of_table = [&] {
    const int given = search.source.first_year;
    const std::optional<int> year = given > 0 ? given : year_of_table(header);
    if (!year) return false;
    known.year = known.add_constant(formatted("{}", *year));
    search.plan.fields[PlanField::kYear] = {
        .kind = given > 0 ? FieldSource::Kind::kConstant : FieldSource::Kind::kTitle,
        .constant = given > 0 ? known.constants.back() : ""};
    if (given == 0)
      search.notes.emplace_back(formatted("the year {} was taken from the table's title or name.", *year));
    return true;
  };
  known.date = find_yearless_dates(search);
  if (known.date != kNoColumn) {
    known.year = header.find(Role::kYear);
    if (known.year == kNoColumn && !take_year_of_table()) {
      throw InputError("{}: dates such as {} have no year. Give the year of the first date with {}.",
                       header.table->name, shown(search.sample.rows().front()[known.date]), setting("first-year"));
    }
  }
  search.dates = find_time_columns(search, known);
  const auto is_dated = [&search](const Row& row) { return search.dates.read(row).has_value(); };
  if (search.dates.year != kNoColumn || std::ranges::any_of(search.sample.rows(), is_dated)) return;

  const std::size_t month_column = header.find(Role::kMonth);
  const bool has_months =
      across == PlanField::kMonth || (month_column != kNoColumn && !search.heading_is_gauge_id(month_column));
  known.day = has_months || across ? kNoColumn : find_days_of_one_month(search);
  const std::optional<int> month =
      across == PlanField::kDay || known.day != kNoColumn ? month_of_table(header) : std::nullopt;
  if ((!has_months && !month) || !take_year_of_table()) return;
  if (!has_months) {
    known.month = known.add_constant(formatted("{}", month.value_or(0)));
    search.plan.fields[PlanField::kMonth] = {.kind = FieldSource::Kind::kTitle};
  }
  search.dates = find_time_columns(search, known);
}

}  // namespace isohyet
