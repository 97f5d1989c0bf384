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

/// An unnamed column of plain numbers is likelier a row number or an id than years or serials.
bool is_evident_date_cell(std::string_view cell) {
  const std::optional<Stamp> stamp = parse_date(unguarded(cell));
  return stamp && stamp->form != Stamp::Form::kSerial &&
         (stamp->form != Stamp::Form::kYearOrSerial || (stamp->year >= 1700 && stamp->year <= 2200));
}

/// Pentads of the year may be 72 or 73, so they need their month.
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

/// Whether columns of the year, month and day give the dates that `date` writes in an open order, such as 02/01/2020.
bool parts_settle_order(const Header& header, const ColumnSample& sample, std::size_t date) {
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

/// The column whose words name that part of a date, such as "LOCAL_YEAR", and whose cells are at most `most`.
std::size_t find_date_part(const Header& header, const ColumnSample& sample, const GaugeIds& gauges, Role role,
                           int most) {
  const auto fits = [most](std::string_view cell) {
    return parse_count(cell).value_or(most + 1) <= most || parse_month_name(cell);
  };
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    if (std::ranges::any_of(header.keys[i], is_digit)) continue;  // "Day1" holds that day's rain
    if (!gauges.contains(header.names[i]) && sample.share(i, fits) == 1 && role_of_heading(header.names[i]) == role)
      return i;
  }
  return kNoColumn;
}

/// The first column of dates that is not the same in every row, as the day that a gauge opened is.
std::size_t find_dates_by_content(const Header& header, const ColumnSample& sample, const GaugeIds& gauges) {
  std::size_t constant = kNoColumn;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    // "Station" may head the row of ids, not the column below it.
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

/// A day and month, in a leap year. "21-Jun" alone would be June of a year 21.
std::optional<Stamp> parse_day_and_month(std::string_view cell) {
  const std::optional<Stamp> own = parse_date(cell);
  if ((own && !own->short_year) || looks_like_number(cell)) return std::nullopt;
  const std::optional<Stamp> stamp = parse_date(formatted("{}-2000", cell));
  return stamp && stamp->year == 2000 && stamp->precision == Stamp::Precision::kDay ? stamp : std::nullopt;
}

bool holds_yearless_dates(const ColumnSample& sample, std::size_t column) {
  if (sample.share(column, [](std::string_view cell) { return parse_day_and_month(cell).has_value(); }) < 0.9)
    return false;
  // "Jun-21" and "Jul-21" are months, but "Jun-21" and "Jun-22" days.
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

/// The column that is headed so; or else a first one that counts through a month, under "Date" or beside gauges.
std::size_t find_days_of_one_month(const PlanSearch& search) {
  const std::size_t named = search.header.find(Role::kDay);
  if (named != kNoColumn && !search.names_gauge(named)) return named;
  const bool may_head_days = search.role(0) == Role::kDate || (search.header.names.size() > 1 && search.names_gauge(1));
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
  if (source.date_field.empty() && columns.date != kNoColumn && parts_settle_order(header, sample, columns.date))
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
  settle_cell_forms(header, sample, columns);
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
    if (given == 0) search.notes.emplace_back(formatted("the year {} was taken from its title or name.", *year));
    return true;
  };
  known.date = find_yearless_dates(search);
  if (known.date != kNoColumn) {
    known.year = header.find(Role::kYear);
    if (known.year == kNoColumn && !take_year_of_table()) {
      throw InputError("{}: dates such as {} have no year. Give that of the first with {}.", header.table->name,
                       shown(search.sample.rows().front()[known.date]), setting("first-year"));
    }
  }
  search.dates = find_time_columns(search, known);
  const auto is_dated = [&search](const Row& row) { return search.dates.read(row).has_value(); };
  if (search.dates.year != kNoColumn || std::ranges::any_of(search.sample.rows(), is_dated)) return;

  const std::size_t month_column = header.find(Role::kMonth);
  const bool has_months =
      across == PlanField::kMonth || (month_column != kNoColumn && !search.names_gauge(month_column));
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
