#include "isohyet/io/detect/repeated_times.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/io/table/date_order.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

std::vector<std::size_t> key_columns(const PlanSearch& search, std::initializer_list<std::size_t> more = {}) {
  std::vector<std::size_t> columns = search.dates.used();
  columns.insert(columns.end(),
                 {search.id_column, search.column(PlanField::kGaugeEnd), search.column(PlanField::kVariable)});
  columns.insert(columns.end(), more);
  return columns;
}

bool many_rows_repeat(const PlanSearch& search) {
  return 4 * search.sample.distinct(key_columns(search)) < 3 * search.sample.rows().size();
}

Stamp::Precision precision_of(const ColumnSample& sample, const DateColumns& dates) {
  auto finest = Stamp::Precision::kYear;
  for (const Row& row : sample.rows()) {
    const std::optional<Stamp> stamp = dates.read(row);
    // Treat midnight as a plain date, because GIS layers append 00:00 to dates that have no time.
    if (stamp)
      finest =
          std::max(finest, stamp->seconds == 0 ? std::min(stamp->precision, Stamp::Precision::kDay) : stamp->precision);
  }
  return finest;
}

/// Tests whether a column's values could be a part of a time, such as months, days or hours. Unless the heading names
/// that part, the column must cover most of its range, since it could otherwise be gauge numbers.
class TimePartClassifier {
 public:
  TimePartClassifier(const Header& header, const ColumnSample& sample, std::size_t column)
      : sample_(sample),
        column_(column),
        role_(role_of_heading(header.names[column])),
        values_(sample.numbers(column)) {}

  bool may_be_time() const { return !role_ || *role_ <= Role::kMinute; }
  bool is_date() const {
    return all([](std::string_view cell) { return cell.size() > 7 && parse_date(cell); });
  }
  bool is_month() const {
    return counts(1, 12, Role::kMonth, 12) ||
           all([](std::string_view cell) { return parse_month_name(cell).has_value(); });
  }
  bool is_day() const { return counts(1, 31, Role::kDay, 28); }
  bool is_day_of_year() const { return counts(1, 366, Role::kDay, 60); }
  bool is_minute() const {
    return counts(0, 59, Role::kMinute, 60) || (counts(0, 59, Role::kMinute, 2) && in_steps_of(5));
  }
  bool is_hhmm() const {
    const auto has_minutes = [](double value) { return std::fmod(value, 100) < 60; };
    return sample_.holds_integers(column_, 0, 2400) && std::ranges::max(values_) >= 100 &&
           std::ranges::all_of(values_, has_minutes) && (role_ || (in_steps_of(5) && sample_.distinct(column_) >= 4));
  }
  bool is_clock() const {
    Stamp stamp;
    const auto is_written_clock = [&stamp](std::string_view cell) {
      return !looks_like_number(cell) && parse_clock(cell, stamp);
    };
    return all(is_written_clock) || counts(0, 24, Role::kHour, 23) || counts(0, 24, Role::kTime, 23) ||
           (counts(0, 24, Role::kHour, 4) && in_steps_of(3)) || is_hhmm();
  }

 private:
  bool all(const std::function<bool(std::string_view)>& test) const { return sample_.share(column_, test) == 1; }
  bool counts(int least, int most, Role role, std::size_t enough) const {
    return sample_.holds_integers(column_, least, most) && (role_ == role || sample_.distinct(column_) >= enough);
  }
  bool in_steps_of(double step) const {
    // The column's values must all be multiples of `step` to be minutes or hours. Reject a column that is mostly zeros:
    // it could be rain recorded in multiples of `step`.
    return std::ranges::all_of(values_, [step](double value) { return std::fmod(value, step) == 0; }) &&
           2 * std::ranges::count(values_, 0.0) <= std::ssize(values_) + 1;
  }

  const ColumnSample& sample_;
  std::size_t column_;
  std::optional<Role> role_;
  std::vector<double> values_;
};

/// Records `column` in `dates` as the next finer part of each row's time (the month if only the year is known, and so
/// on), if its values fit. Returns that part's name, such as "month", or an empty string.
std::string_view take_time_part(const TimePartClassifier& classifier, std::size_t column, Stamp::Precision precision,
                                DateColumns& dates) {
  const auto take = [column](std::size_t& part, std::string_view name) {
    part = column;
    return name;
  };
  const bool split = dates.date == kNoColumn;
  if (dates.clock == kNoColumn && precision < Stamp::Precision::kClock && classifier.is_date()) {
    dates = {};
    return take(dates.date, "date");
  }
  if (precision == Stamp::Precision::kYear && classifier.is_month()) {
    if (!split) dates.year = std::exchange(dates.date, kNoColumn);
    return take(dates.month, "month");
  }
  if (precision == Stamp::Precision::kYear && split) {
    return classifier.is_day_of_year() ? take(dates.day_of_year, "day of the year") : "";
  }
  if (precision == Stamp::Precision::kMonth && split) return classifier.is_day() ? take(dates.day, "day") : "";
  if (precision == Stamp::Precision::kDay && dates.clock == kNoColumn && classifier.is_clock()) {
    dates.clock_is_hhmm = classifier.is_hhmm();
    return take(dates.clock, "time of day");
  }
  return dates.clock != kNoColumn && dates.minute == kNoColumn && classifier.is_minute() ? take(dates.minute, "minute")
                                                                                         : "";
}

}  // namespace

void add_finer_time_columns(PlanSearch& search, std::span<const std::size_t> others) {
  const Header& header = search.header;
  const ColumnSample& sample = search.sample;
  for (const std::size_t column : others) {
    if (!many_rows_repeat(search)) return;
    const TimePartClassifier classifier(header, sample, column);
    // A column that counts 1, 2, 3... is a row counter and not a part of the time, unless its values go no higher than
    // 24, which may be the hours of a single day.
    const bool numbers_rows = sample.counts_rows(column) && !sample.holds_integers(column, 0, 24);
    if (!classifier.may_be_time() || numbers_rows ||
        sample.distinct(key_columns(search, {column})) == sample.distinct(key_columns(search)))
      continue;
    const std::string_view part = take_time_part(classifier, column, precision_of(sample, search.dates), search.dates);
    if (!part.empty())
      search.notes.emplace_back(
          formatted("the column {} distinguishes rows with the same date, so it was read as the {}.",
                    shown(header.names[column]), part));
  }
}

std::vector<std::size_t> distinguishing_columns(const PlanSearch& search, std::span<const std::size_t> others) {
  const ColumnSample& sample = search.sample;
  std::vector<std::size_t> distinguishing;
  if (!many_rows_repeat(search)) return distinguishing;
  const std::size_t rows = sample.rows().size();
  const std::size_t keys = sample.distinct(key_columns(search));
  if (sample.distinct(key_columns(search, {search.rain.front()})) == keys) return distinguishing;
  for (const std::size_t column : others) {
    const bool counts_records = rows > 31 && sample.distinct(column) == rows;
    if (!counts_records && 10 * sample.distinct(key_columns(search, {column})) >= 9 * rows)
      distinguishing.push_back(column);
  }
  return distinguishing;
}

bool has_daily_or_finer_steps(const ColumnSample& sample, const DateColumns& dates) {
  std::set<int> days;
  std::set<int> months;
  std::set<int> clocks;
  bool is_order_ambiguous = false;
  for (const Row& row : sample.rows()) {
    const std::optional<Stamp> stamp = dates.read(row);
    if (!stamp) continue;
    days.insert(stamp->day);
    months.insert(stamp->month);
    clocks.insert(stamp->seconds);
    is_order_ambiguous = is_order_ambiguous || has_ambiguous_order(*stamp);
  }
  if (clocks.size() > 2) return true;
  if (days.empty()) return false;
  // With an ambiguous day/month order, 02/01/1990 and 03/01/1990 may be a month apart rather than a day, so such dates
  // do not show daily steps.
  if (is_order_ambiguous && months.size() == 1 && *days.rbegin() <= 12) return false;
  if (is_order_ambiguous && *months.rbegin() > 12) return months.size() > 4;
  return days.size() > 4 ||
         (days.size() > 1 && months.size() == 1 && *days.rbegin() - *days.begin() < std::ssize(days));
}

bool counts_hours_to_24(const ColumnSample& sample, const DateColumns& dates) {
  if (dates.clock == kNoColumn) return false;
  std::set<int> clocks;
  for (const Row& row : sample.rows()) {
    if (const std::optional<Stamp> stamp = dates.read(row)) clocks.insert(stamp->seconds);
  }
  return clocks.size() > 3 && *clocks.begin() > 0 && *clocks.rbegin() == 86'400;
}

}  // namespace isohyet
