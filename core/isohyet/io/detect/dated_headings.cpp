#include "isohyet/io/detect/dated_headings.h"

#include <algorithm>
#include <map>

#include "isohyet/base/text.h"
#include "isohyet/io/detect/date_columns.h"
#include "isohyet/io/detect/key_columns.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The columns whose headings parse as one kind of number (days, months, years or times), with those numbers, in table
/// order. If a number repeats, only its first column is kept.
struct NumberedColumns {
  /// `number_of(column)` returns the number in that column's heading, or -1 if the heading has none.
  template <typename NumberOf>
  NumberedColumns(const Header& header, NumberOf number_of) {
    constexpr std::size_t kWidestCalendar = 3000;
    for (std::size_t i = 0; i < header.names.size() && header.names.size() <= kWidestCalendar; ++i) {
      const int number = header.names[i].empty() ? -1 : number_of(i);
      if (number < 0 || std::ranges::find(numbers, number) != numbers.end()) continue;
      columns.push_back(i);
      numbers.push_back(number);
    }
  }

  bool counts_from_one() const {
    return !numbers.empty() && std::ranges::min(numbers) == 1 && std::ranges::max(numbers) == std::ssize(numbers);
  }

  bool are_months_in_turn() const {
    return numbers.size() >= 3 &&
           std::ranges::adjacent_find(numbers, [](int a, int b) { return b != a % 12 + 1; }) == numbers.end();
  }

  std::vector<std::size_t> columns;
  std::vector<int> numbers;
};

NumberedColumns day_numbered_columns(const Header& header) {
  return {header, [&header](std::size_t i) {
            return day_of_heading(header.keys[i]) > 0 ? day_of_heading(header.keys[i]) : -1;
          }};
}

/// Marks `columns` as rain columns whose headings give the time part `field`, and finds the column of gauge ids.
/// Returns false if the headings are more likely gauge ids: all match gauges, and nothing else identifies a gauge.
bool take_times_across(PlanSearch& search, PlanField field, const std::vector<std::size_t>& columns) {
  search.take_from_headings(field, columns);
  search.id_column = find_id_column(search);
  if (search.id_column != kNoColumn) return true;
  if (std::ranges::all_of(columns, [&](std::size_t i) { return search.heading_is_gauge_id(i); }) &&
      !search.title_names_gauge())
    return false;
  search.id_column = find_row_label_column(search);
  return true;
}

/// Finds the day-of-month column: the one headed "Day", or else one to the left of the year columns that runs from 1 to
/// about 31.
std::size_t find_day_column(const PlanSearch& search, std::size_t month, std::size_t first_year) {
  const std::size_t named = search.header.find(Role::kDay);
  if (named != kNoColumn || month == kNoColumn) return named;
  for (std::size_t i = 0; i < first_year; ++i) {
    const bool may_be_days = search.role(i).value_or(Role::kDay) <= Role::kDayOfYear && i != month;
    if (may_be_days && search.sample.holds_integers(i, 1, 31) && search.sample.distinct(i) >= 28) return i;
  }
  return kNoColumn;
}

/// Looks for a column of water years such as 1990/91 to the left of the month columns, and uses it as the year. Returns
/// whether there is one.
bool take_split_years(PlanSearch& search, const NumberedColumns& months) {
  for (std::size_t i = 0; i < months.columns.front(); ++i) {
    if (search.sample.share(i, [](std::string_view cell) { return first_of_two_years(cell) > 0; }) < 0.5) continue;
    search.dates = {.year = i, .has_split_years = true};
    search.plan.first_month = months.numbers.front();
    return true;
  }
  return false;
}

bool is_dated_by_year(const PlanSearch& search) {
  const DateColumns& dates = search.dates;
  return (dates.year != kNoColumn && dates.month == kNoColumn && dates.date == kNoColumn) ||
         search.holds_years(dates.date);
}

/// Whether the rows are dated by month or year only, with no day or time of day.
bool has_no_finer_dates(const PlanSearch& search) {
  const auto within_month = [](std::string_view cell) {
    const std::optional<Stamp> stamp = parse_date(cell);
    return stamp && stamp->day != 1 && (stamp->month != 1 || stamp->form == Stamp::Form::kCertain);
  };
  return search.dates.day == kNoColumn && search.dates.clock == kNoColumn &&
         search.sample.share(search.dates.date, within_month) == 0;
}

}  // namespace

bool detect_years_across(PlanSearch& search) {
  const Header& header = search.header;
  const NumberedColumns years(header, [&header](std::size_t i) {
    const int year = parse_count(header.names[i]).value_or(0);
    return year >= 1700 && year <= 2200 ? year : -1;
  });
  if (years.columns.size() < 2 || years.columns.front() == 0 || header.find(Role::kYear) != kNoColumn) return false;
  DateColumns& dates = search.dates;
  dates.year = dates.add_constant(formatted("{}", kStandInYear));
  dates.month = header.find(Role::kMonth);
  dates.day = find_day_column(search, dates.month, years.columns.front());
  if (dates.month == kNoColumn)
    dates.date = std::min({header.find(Role::kDate), std::exchange(dates.day, kNoColumn), years.columns.front() - 1});
  // In a table with a column per year, each row must be labelled like "Jan" or "21 Jun". A bare number may be a gauge
  // id, and "1990-01" already has a year.
  const auto names_part_of_year = [&](const Row& row) {
    const std::string_view cell = row[dates.date];
    const std::optional<Stamp> own = parse_date(cell);
    return !all_digits(cell) && !search.gauges.contains(cell) && (!own || own->short_year) &&
           dates.read(row).value_or(Stamp{}).year == kStandInYear;
  };
  const std::deque<Row>& rows = search.sample.rows();
  return rows.size() >= 3 && 4 * std::ranges::count_if(rows, names_part_of_year) >= 3 * std::ssize(rows) &&
         take_times_across(search, PlanField::kYear, years.columns);
}

bool detect_dates_across(PlanSearch& search) {
  const Header& header = search.header;
  std::vector<std::size_t> dated;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    if (parse_date(header.names[i]) && !search.gauges.contains(header.names[i])) dated.push_back(i);
  }
  if (dated.empty() || !search.source.date_field.empty()) return false;
  if (dated.front() == 0 && !all_digits(header.names[0])) search.throw_missing_header();
  // Numeric gauge ids such as 2001 or 199001 also parse as dates. So if the date-like headings are all numbers and the
  // rows have dates of their own, the headings are taken as ids.
  const bool only_numbers =
      std::ranges::all_of(dated, [&](std::size_t i) { return looks_like_number(header.names[i]); });
  const bool rows_are_gauges =
      search.sample.share(0, [&](std::string_view cell) { return search.gauges.contains(cell); }) > 0.5;
  if (only_numbers && !rows_are_gauges && !find_time_columns(search).used().empty()) return false;
  if (PlanSearch by_year = search; detect_years_across(by_year)) return false;

  search.id_column = find_id_column(search);
  if (search.id_column == kNoColumn && dated.front() > 0) search.id_column = 0;
  if (search.id_column == kNoColumn) {
    throw InputError("{} has dates for headings, but no column holds the gauges' ids. Name it with {}.",
                     header.table->place(header.line), setting(formatted("{}-id-field", search.source.flag)));
  }
  // The rain columns are those headed by a date. Include headings that look like mistyped dates, so that they are
  // reported as errors rather than silently skipped.
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    const std::string& name = header.names[i];
    if (i != search.id_column &&
        (parse_date(name) || (!name.empty() && is_digit(name.front()) && i <= dated.back() + 1)))
      columns.push_back(i);
  }
  return search.take_from_headings(PlanField::kDate, columns);
}

bool detect_hours_across(PlanSearch& search) {
  const Header& header = search.header;
  NumberedColumns hours(header, [&header](std::size_t i) { return minutes_of_heading(header.names[i]).value_or(-1); });
  std::vector<int>& minutes = hours.numbers;
  const auto is_day_25 = [](const std::string& key) { return day_of_heading(key) == 25; };
  if (minutes.size() < 4 || 1440 % minutes.size() != 0 || std::ranges::any_of(header.keys, is_day_25)) return false;
  // A 00:00 column that comes after the other hours means 24:00, the end of the day.
  if (minutes.back() == 0 && minutes[0] < minutes[1]) minutes.back() = 1440;
  std::ranges::sort(minutes);
  const int step = 1440 / static_cast<int>(minutes.size());
  if (std::ranges::adjacent_find(minutes, [step](int a, int b) { return b != a + step; }) != minutes.end())
    return false;
  search.rain = hours.columns;
  find_dates(search);
  search.dates.clock = search.dates.minute = kNoColumn;
  if (minutes.back() == 1440) search.plan.stamps = Stamps::kEnd;
  return !search.dates.used().empty() && take_times_across(search, PlanField::kTime, hours.columns);
}

bool detect_days_across(PlanSearch& search) {
  const NumberedColumns days = day_numbered_columns(search.header);
  if (!days.counts_from_one() || days.columns.size() < 28 || days.columns.size() > 31) return false;
  search.rain = days.columns;
  find_dates(search, PlanField::kDay);
  const DateColumns& dates = search.dates;
  // A table whose month comes from its title, not from a column, covers one month and may have 28 to 31 day columns. A
  // table of several months must have all 31.
  const bool is_of_one_month = dates.month >= DateColumns::kFirstConstant && dates.month != kNoColumn;
  const bool has_months =
      is_of_one_month || (days.columns.size() == 31 && !dates.used().empty() && !is_dated_by_year(search));
  return has_months && has_no_finer_dates(search) && take_times_across(search, PlanField::kDay, days.columns);
}

bool detect_months_across(PlanSearch& search) {
  const Header& header = search.header;
  NumberedColumns months(header, [&header](std::size_t i) { return month_of_heading(header.names[i]).value_or(-1); });
  const bool are_named = months.columns.size() >= 3;
  if (!are_named) months = day_numbered_columns(header);
  const bool is_whole_year = months.counts_from_one() && months.columns.size() == 12;
  if (!is_whole_year && !(are_named && months.are_months_in_turn())) return false;
  search.rain = months.columns;
  const bool crosses_new_year = months.are_months_in_turn() && months.numbers.front() > months.numbers.back();
  if (crosses_new_year && take_split_years(search, months))
    return take_times_across(search, PlanField::kMonth, months.columns);

  // The year may be taken from the table's title only if the column headings are clearly the twelve months: names, or
  // zero-padded numbers such as 01.
  const bool may_be_of_title = is_whole_year && (are_named || header.find("01") != kNoColumn);
  find_dates(search, may_be_of_title ? std::optional(PlanField::kMonth) : std::nullopt);
  DateColumns& dates = search.dates;
  // A last column headed "Year" holds the annual rain total rather than the year, unless its values look like years.
  const bool is_total =
      dates.year != kNoColumn && dates.year == header.names.size() - 1 && !search.holds_years(dates.year);
  if (is_total || !is_dated_by_year(search) || !has_no_finer_dates(search) || (crosses_new_year && !is_whole_year))
    return false;
  dates.day = std::exchange(dates.day_of_year, kNoColumn);  // with a column per month, "Day" is the day of the month
  if (!take_times_across(search, PlanField::kMonth, months.columns)) return false;
  if (!crosses_new_year) return true;
  throw InputError(
      "{}: the months do not run from January to December, so it is unclear whether each water year is labelled by the "
      "year in which it starts or ends. Write the years like 1990/91.",
      header.table->place(header.line));
}

}  // namespace isohyet
