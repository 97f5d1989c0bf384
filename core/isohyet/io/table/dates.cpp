#include "isohyet/io/table/dates.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

using Form = Stamp::Form;
using Precision = Stamp::Precision;

std::string_view take_digits(std::string_view& text) {
  const auto count = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take_letter(std::string_view& text, char letter) {
  if (!text.starts_with(letter)) return false;
  text.remove_prefix(1);
  return true;
}

/// The value of a one- or two-digit number, or -1 for any other text.
int parse_one_or_two_digits(std::string_view digits) {
  return digits.size() > 2 ? -1 : parse_count(digits).value_or(-1);
}

std::optional<Stamp> make_stamp(std::string_view year, int month, int day, Precision precision,
                                Form form = Form::kCertain) {
  const bool is_order_ambiguous = form == Form::kSlashed || form == Form::kDotted;
  if ((year.size() != 4 && year.size() != 2) || !all_digits(year) || day < 1 || day > 31 || month < 1 || month > 31)
    return std::nullopt;
  if (month > 12 && (!is_order_ambiguous || day > 12)) return std::nullopt;
  return Stamp{.year = static_cast<std::int16_t>(parse_count(year).value_or(0)),
               .month = static_cast<std::uint8_t>(month),
               .day = static_cast<std::uint8_t>(day),
               .precision = precision,
               .form = form,
               .short_year = year.size() == 2};
}

bool parse_offset(std::string_view text, Stamp& stamp) {
  if (text.empty()) return true;
  stamp.has_offset = true;
  if (text.starts_with("utc") || text.starts_with("gmt")) text = trimmed(text.substr(3));
  if (text.empty() || text == "z") return true;
  const bool west = take_letter(text, '-');
  if (!west && !take_letter(text, '+')) return false;
  std::string_view hours = take_digits(text);
  std::string_view minutes = take_letter(text, ':') ? take_digits(text) : "0";
  if (hours.size() == 4) {
    minutes = hours.substr(2);
    hours.remove_suffix(2);
  }
  const int hour = parse_one_or_two_digits(hours);
  const int minute = parse_one_or_two_digits(minutes);
  stamp.offset_minutes = static_cast<std::int16_t>((west ? -1 : 1) * (hour * 60 + minute));
  return text.empty() && hour >= 0 && hour <= 14 && minute >= 0 && minute < 60;
}

/// Consumes a time of day from the start of `text`, and returns its hours, minutes and seconds. A malformed part is -1.
std::array<int, 3> take_clock_parts(std::string_view& text) {
  std::array<int, 3> parts{};
  const std::string_view digits = take_digits(text);
  if (digits.size() == 3)
    return {parse_one_or_two_digits(digits.substr(0, 1)), parse_one_or_two_digits(digits.substr(1)), 0};
  if (digits.size() == 4 || digits.size() == 6) {
    for (std::size_t i = 0; 2 * i < digits.size(); ++i) parts[i] = parse_one_or_two_digits(digits.substr(2 * i, 2));
    return parts;
  }
  parts[0] = parse_one_or_two_digits(digits);
  std::size_t count = 1;
  // "23.00" means 23:00 in much of Europe, but "23.5" would be decimal hours, so require two digits after the point.
  const char separator = text.size() > 2 && text[0] == '.' && is_digit(text[2]) ? '.' : ':';
  for (; count < parts.size() && take_letter(text, separator); ++count)
    parts[count] = parse_one_or_two_digits(take_digits(text));
  // Drop any fraction of a second, but round up from .9, so that 59.999 s becomes 60 s.
  if (count == parts.size() && take_letter(text, '.') && take_digits(text).starts_with('9')) ++parts[2];
  return parts;
}

/// Parses YYYYMM, YYYYMMDD or YYYYMMDDhh[mm[ss]]. With a time of day, a year before 1800 is rejected, because such a
/// number is more likely a Unix timestamp.
std::optional<Stamp> parse_compact(std::string_view digits) {
  const bool monthly = digits.size() == 6;
  std::optional<Stamp> stamp = make_stamp(digits.substr(0, 4), parse_one_or_two_digits(digits.substr(4, 2)),
                                          monthly ? 1 : parse_one_or_two_digits(digits.substr(6, 2)),
                                          monthly ? Precision::kMonth : Precision::kDay);
  if (!stamp || stamp->year < (digits.size() > 8 ? 1800 : 1600) || stamp->year > 2999) return std::nullopt;
  if (digits.size() > 8 && !parse_clock(digits.substr(8), *stamp)) return std::nullopt;
  return stamp;
}

std::optional<Stamp> parse_ordinal(std::string_view year, std::string_view day) {
  const int number = parse_count(year).value_or(0);
  return number < 1600 || number > 2200 ? std::nullopt : stamp_of_ordinal(number, parse_count(day).value_or(0));
}

/// Parses a date written as a bare number: a year, YYYYDDD, YYYYMMDD or a spreadsheet serial. `fraction` is the part
/// after `digits`, including the decimal mark, and may be empty.
std::optional<Stamp> parse_numeric_date(std::string_view digits, std::string_view fraction) {
  const bool whole = fraction.find_first_not_of('0', 1) == std::string_view::npos;
  if (digits.size() == 7 && whole) return parse_ordinal(digits.substr(0, 4), digits.substr(4));
  if (digits.size() >= 6)
    return whole && digits.size() <= 14 && digits.size() % 2 == 0 ? parse_compact(digits) : std::nullopt;
  if (digits.size() < 4 || digits.front() == '0') return std::nullopt;
  if (digits.size() == 4 && whole) return make_stamp(digits, 1, 1, Precision::kYear, Form::kYearOrSerial);
  const double serial = parse_typed_number(formatted("{}{}", digits, fraction)).value_or(0);
  // A number below 2200 is unlikely to be a spreadsheet's serial date (a day in 1905 or earlier). So 1990.05 is read as
  // May 1990, and 1990.5 is rejected as a decimal year.
  if (serial < 2200)
    return digits.size() == 4 && fraction.size() == 3
               ? make_stamp(digits, parse_one_or_two_digits(fraction.substr(1)), 1, Precision::kMonth)
               : std::nullopt;
  return stamp_of_serial(serial);
}

struct DateTokens {
  std::array<std::string_view, 3> numbers;
  std::size_t count = 0;
  int named_month = 0;
  std::string_view clock;
};

bool is_date_separator(char letter) { return std::string_view(" -/.,_").find(letter) != std::string_view::npos; }

/// Consumes one word of a date: a month name, which is stored in `tokens`, or an ignorable word such as a weekday, the
/// "st" of "1st", "de" or 年. Returns false for any other word.
bool take_date_word(std::string_view& text, DateTokens& tokens) {
  const auto length = static_cast<std::size_t>(
      std::ranges::find_if(text, [](char c) { return is_digit(c) || is_date_separator(c); }) - text.begin());
  const std::string word = lowered(text.substr(0, length));
  text.remove_prefix(length);
  if (const auto month = parse_month_name(word); month && tokens.named_month == 0) {
    tokens.named_month = *month;
    return true;
  }
  return has_word(
      "st nd rd th de of at 年 月 日 년 월 일 mon tue wed thu fri sat sun monday tuesday wednesday thursday friday "
      "saturday sunday mo di mi do fr sa so",
      word);
}

std::optional<DateTokens> split_date(std::string_view text) {
  DateTokens tokens;
  while (!text.empty()) {
    const bool complete = tokens.count == (tokens.named_month == 0 ? 3U : 2U) || tokens.numbers[0].size() == 8;
    if (complete && (is_digit(text.front()) || (text.front() == 'T' && text.size() > 1))) {
      tokens.clock = text.substr(text.front() == 'T' ? 1 : 0);
      break;
    }
    if (is_digit(text.front())) {
      if (tokens.count == tokens.numbers.size()) return std::nullopt;
      tokens.numbers[tokens.count++] = take_digits(text);
    } else if (is_date_separator(text.front())) {
      text.remove_prefix(1);
    } else if (!take_date_word(text, tokens)) {
      return std::nullopt;
    }
  }
  return tokens;
}

std::optional<Stamp> assemble_date(const DateTokens& tokens, bool dotted) {
  const auto [a, b, c] = tokens.numbers;
  if (tokens.named_month != 0) {
    if (tokens.count == 1) return make_stamp(a, tokens.named_month, 1, Precision::kMonth);
    if (tokens.count != 2) return std::nullopt;
    return a.size() == 4 ? make_stamp(a, tokens.named_month, parse_one_or_two_digits(b), Precision::kDay)
                         : make_stamp(b, tokens.named_month, parse_one_or_two_digits(a), Precision::kDay);
  }
  if (tokens.count == 1) return a.size() == 8 && !tokens.clock.empty() ? parse_compact(a) : std::nullopt;
  if (tokens.count == 2) {
    if (a.size() == 4)
      return b.size() == 3 ? parse_ordinal(a, b) : make_stamp(a, parse_one_or_two_digits(b), 1, Precision::kMonth);
    return b.size() == 4 ? make_stamp(b, parse_one_or_two_digits(a), 1, Precision::kMonth) : std::nullopt;
  }
  if (a.size() == 4) return make_stamp(a, parse_one_or_two_digits(b), parse_one_or_two_digits(c), Precision::kDay);
  if (a.size() == 2 && c.size() <= 2 && (parse_one_or_two_digits(a) > 31 || a == "00"))
    return make_stamp(a, parse_one_or_two_digits(b), parse_one_or_two_digits(c), Precision::kDay, Form::kYearFirst);
  return make_stamp(c, parse_one_or_two_digits(b), parse_one_or_two_digits(a), Precision::kDay,
                    dotted ? Form::kDotted : Form::kSlashed);
}

}  // namespace

std::optional<Time> Stamp::local_time() const {
  const std::chrono::year_month_day date{std::chrono::year(year), std::chrono::month(month), std::chrono::day(day)};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date) + std::chrono::seconds(seconds);
}

bool parse_clock(std::string_view text, Stamp& stamp) {
  if (text.ends_with(".0") && text.size() <= 4) text.remove_suffix(2);
  auto [hour, minute, second] = take_clock_parts(text);
  std::string rest = lowered(trimmed(text));
  if (rest.starts_with("a.") || rest.starts_with("p."))
    std::erase_if(rest, [](char c) { return c == '.' || c == ' '; });
  std::string_view zone = rest;
  if (has_word("h hs hrs uhr 時 时 시", zone)) zone = {};
  if (zone.starts_with("am") || zone.starts_with("pm")) {
    if (hour < 1 || hour > 12) return false;
    hour = hour % 12 + (zone.front() == 'p' ? 12 : 0);
    zone = trimmed(zone.substr(2));
  }
  stamp.seconds = hour * 3600 + minute * 60 + second;
  stamp.precision = Precision::kClock;
  return hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second <= 60 && stamp.seconds <= 86'400 &&
         parse_offset(zone, stamp);
}

std::optional<Stamp> parse_date(std::string_view text) {
  if (text.size() < 4 || text.size() > 60) return std::nullopt;
  if (text.size() == 10 && text[4] == '-' && text[7] == '-') {
    return make_stamp(text.substr(0, 4), parse_one_or_two_digits(text.substr(5, 2)),
                      parse_one_or_two_digits(text.substr(8)), Precision::kDay);
  }
  std::string_view rest = text;
  const std::string_view digits = take_digits(rest);
  const bool decimal = (rest.starts_with('.') || rest.starts_with(',')) && all_digits(rest.substr(1));
  if (rest.empty() || (decimal && digits.size() >= 4)) return parse_numeric_date(digits, rest);
  if (digits.size() == 4 && rest.size() == 3 && rest.front() == 'M')  // 1990M06, as statistical offices write
    return make_stamp(digits, parse_one_or_two_digits(rest.substr(1)), 1, Precision::kMonth);
  if (is_date_separator(text.front()) || (decimal && digits.size() != 2)) return std::nullopt;
  const std::optional<DateTokens> tokens = split_date(text);
  if (!tokens) return std::nullopt;
  std::optional<Stamp> stamp = assemble_date(*tokens, rest.starts_with('.'));
  if (!stamp || (decimal && (stamp->year < 1600 || stamp->year > 2200))) return std::nullopt;
  if (!tokens->clock.empty() && !parse_clock(tokens->clock, *stamp)) return std::nullopt;
  return stamp;
}

Stamp stamp_of(Time time) {
  const auto midnight = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date(midnight);
  return {.seconds = static_cast<std::int32_t>((time - midnight).count()),
          .year = static_cast<std::int16_t>(static_cast<int>(date.year())),
          .month = static_cast<std::uint8_t>(static_cast<unsigned>(date.month())),
          .day = static_cast<std::uint8_t>(static_cast<unsigned>(date.day())),
          .precision = time == midnight ? Precision::kDay : Precision::kClock};
}

std::optional<Stamp> stamp_of_ordinal(int year, int day) {
  if (day < 1 || day > 366) return std::nullopt;
  const Stamp stamp = stamp_of(make_time(year) + std::chrono::days(day - 1));
  return stamp.year == year ? std::optional(stamp) : std::nullopt;
}

Stamp stamp_of_serial(double serial) {
  // A spreadsheet's serial date (a count of days) is often saved with few decimals, so it is rounded to the minute
  // unless it comes to a whole number of seconds.
  const double seconds = serial * 86'400;
  const bool is_precise = std::abs(seconds - std::round(seconds)) < 1e-3;
  Stamp stamp = stamp_of(make_time(1899, 12, 30) +
                         std::chrono::seconds(is_precise ? std::llround(seconds) : 60 * std::llround(seconds / 60)));
  stamp.form = Form::kSerial;
  return stamp;
}

}  // namespace isohyet
