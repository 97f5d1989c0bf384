#include "isohyet/io/rain/layout.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The month that a cell gives as a number or a name, or 0 if the cell is neither.
int month_in(std::string_view cell) {
  const std::optional<int> number = parse_count(cell);
  return number ? *number : month_of_heading(cell).value_or(0);
}

/// The date of the first day of the row's dekad (ten-day period) or pentad (five-day period), which the row numbers
/// within its month or its year.
std::optional<Stamp> start_of_part(const DateColumns& columns, const Row& row, Stamp stamp) {
  const int parts = columns.dekad == kNoColumn ? 6 : 3;
  const int number = parse_count(columns.cell(row, std::min(columns.dekad, columns.pentad))).value_or(0) - 1;
  const int month = columns.month == kNoColumn ? number / parts + 1 : month_in(columns.cell(row, columns.month));
  if (number < 0 || month < 1 || month > 12 || (number >= parts && number / parts + 1 != month)) return std::nullopt;
  stamp.month = static_cast<std::uint8_t>(month);
  stamp.day = static_cast<std::uint8_t>(number % parts * (30 / parts) + 1);
  stamp.precision = Stamp::Precision::kDay;
  return stamp;
}

std::optional<Stamp> read_split_date(const DateColumns& columns, const Row& row) {
  const std::string_view years = columns.cell(row, columns.year);
  const int year = columns.has_split_years && first_of_two_years(years) > 0 ? first_of_two_years(years)
                                                                            : parse_count(years).value_or(-1);
  if (year < 0 || year > 9999 || (year >= 100 && year < 1000)) return std::nullopt;
  Stamp stamp{.year = static_cast<std::int16_t>(year), .precision = Stamp::Precision::kYear, .short_year = year < 100};
  if (columns.day_of_year != kNoColumn) {
    return stamp.short_year ? std::nullopt
                            : stamp_of_ordinal(year, parse_count(columns.cell(row, columns.day_of_year)).value_or(0));
  }
  if (columns.dekad != kNoColumn || columns.pentad != kNoColumn) return start_of_part(columns, row, stamp);
  if (columns.month == kNoColumn) return stamp;
  const int month = month_in(columns.cell(row, columns.month));
  const int day = columns.day == kNoColumn ? 1 : parse_count(columns.cell(row, columns.day)).value_or(0);
  if (month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
  stamp.month = static_cast<std::uint8_t>(month);
  stamp.day = static_cast<std::uint8_t>(day);
  stamp.precision = columns.day == kNoColumn ? Stamp::Precision::kMonth : Stamp::Precision::kDay;
  return stamp;
}

std::optional<Stamp> parse_yymmdd(std::string_view cell) {
  const int number = parse_count(cell).value_or(0);
  if (number == 0 || number > 999'999) return parse_date(cell);
  std::optional<Stamp> stamp = parse_date(formatted("00-{}-{}", number / 100 % 100, number % 100));
  if (stamp) stamp->year = static_cast<std::int16_t>(number / 10'000);
  return stamp;
}

std::optional<Stamp> read_whole_date(const DateColumns& columns, const Row& row) {
  const std::string_view cell = unguarded(columns.cell(row, columns.date));
  const std::optional<Stamp> own = columns.date_is_yymmdd ? parse_yymmdd(cell) : parse_date(cell);
  // A date with a two-digit year is parsed again with the value from the table's year column, if there is one, since
  // "21-Jun" alone reads as June of year 21.
  if (columns.year == kNoColumn || (own && !own->short_year)) return own;
  const std::optional<Stamp> completed = parse_date(formatted("{}-{}", cell, columns.cell(row, columns.year)));
  return completed && completed->precision > Stamp::Precision::kYear ? completed : std::nullopt;
}

}  // namespace

std::size_t DateColumns::add_constant(std::string cell) {
  constants.push_back(std::move(cell));
  return kFirstConstant + constants.size() - 1;
}

std::vector<std::size_t> DateColumns::used() const {
  std::vector<std::size_t> columns{date, year, month, day, day_of_year, clock, minute, dekad, pentad};
  std::erase_if(columns, [](std::size_t column) { return column >= kFirstConstant; });
  return columns;
}

std::optional<Stamp> DateColumns::read(const Row& row) const {
  std::optional<Stamp> stamp = date == kNoColumn ? read_split_date(*this, row) : read_whole_date(*this, row);
  if (buddhist_era && stamp && stamp->year > 2200) stamp->year = static_cast<std::int16_t>(stamp->year - 543);
  // Use the time column only if the date has no time of its own. Midnight counts as none, because GIS layers append it
  // to plain dates.
  if (!stamp || clock == kNoColumn || stamp->seconds != 0) return stamp;
  const std::string_view written = cell(row, clock);
  const bool minutes_only = clock_is_hhmm && written.size() <= 2;
  if (stamp->precision < Stamp::Precision::kDay ||
      !parse_clock(formatted("{}{}", minutes_only ? "0:" : "", written), *stamp))
    return std::nullopt;
  if (minute == kNoColumn || stamp->seconds % 3600 != 0) return stamp;
  const int minutes = parse_count(cell(row, minute)).value_or(60);
  stamp->seconds += 60 * std::min(minutes, 60);
  return minutes < 60 ? stamp : std::nullopt;
}

std::string DateColumns::quote(const Row& row) const {
  std::string text;
  for (const std::size_t column : used()) text += formatted("{}{}", text.empty() ? "" : " ", row[column]);
  return shown(trimmed(text));
}

}  // namespace isohyet
