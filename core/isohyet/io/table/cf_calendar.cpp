#include "isohyet/io/table/cf_calendar.h"

#include <cmath>
#include <regex>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/table.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

constexpr std::int64_t kCfDaySeconds = 86'400;

/// The length of a CF time unit in seconds, or 0 if the unit is unknown.
double seconds_in_unit(std::string_view unit) {
  if (has_word("days day d", unit)) return 86'400;
  if (has_word("hours hour hrs hr h", unit)) return 3600;
  if (has_word("minutes minute mins min", unit)) return 60;
  if (has_word("seconds second secs sec s", unit)) return 1;
  if (unit == "milliseconds") return 1e-3;
  if (unit == "microseconds") return 1e-6;
  return unit == "nanoseconds" ? 1e-9 : 0;
}

/// Day arithmetic for the Julian calendar or, if `has_leap_days` is false, for the 365-day calendar.
struct SimpleCalendar {
  std::int64_t days_before(std::int64_t year) const { return 365 * (year - 1) + (has_leap_days ? (year - 1) / 4 : 0); }
  /// A Gregorian year whose months have the same lengths as those of `year` in this calendar.
  int equivalent_year(std::int64_t year) const { return has_leap_days && year % 4 == 0 ? 2004 : 2001; }

  std::int64_t day_number(int year, unsigned month, unsigned day) const {
    return days_before(year) +
           (make_time(equivalent_year(year), month, day) - make_time(equivalent_year(year))).count() / kCfDaySeconds;
  }
  Time to_same_gregorian_date(std::int64_t seconds) const {
    std::int64_t year = seconds / kCfDaySeconds / 366 + 1;
    while (days_before(year + 1) * kCfDaySeconds <= seconds) ++year;
    const Time within =
        make_time(equivalent_year(year)) + std::chrono::seconds(seconds - days_before(year) * kCfDaySeconds);
    const auto month = static_cast<unsigned>(month_of(within));
    return make_time(static_cast<int>(year), month) + (within - make_time(equivalent_year(year), month));
  }

  bool has_leap_days;
};

}  // namespace

bool CfCalendar::lacks_leap_days(const std::string& calendar) { return has_word("noleap 365_day", lowered(calendar)); }

CfCalendar::CfCalendar(const std::string& units, const std::string& calendar, const std::string& file) {
  static const std::regex form(R"(\s*(\w+) +since +(\d{1,4})[-/](\d\d?)(?:[-/](\d\d?))?)"
                               R"((?:(?: +|t)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.\d*)?)?)?)?)"
                               R"( *(?:z|utc|gmt)?(?:([-+ ]) *(\d\d?):?(\d\d)?)?\s*)");
  const std::string text = lowered(units.substr(0, 100));
  const std::string name = lowered(calendar);
  std::smatch parts;
  const auto number = [&parts](std::size_t part, int usual = 0) {
    return parts[part].matched ? std::stoi(parts.str(part)) : usual;
  };
  const bool is_matched = std::regex_match(text, parts, form);
  const bool counts_months = is_matched && has_word("months month", parts.str(1));
  if (!is_matched || !(std::chrono::year(2004) / number(3) / number(4, 1)).ok() ||
      (!counts_months && seconds_in_unit(parts.str(1)) == 0)) {
    throw InputError("{}: times in {} are not understood. Give them units such as \"hours since 2020-01-01 00:00\".",
                     file, shown(units));
  }
  const int year = number(2);
  const auto month = static_cast<unsigned>(number(3));
  const auto day = static_cast<unsigned>(number(4, 1));
  origin_month_ = std::chrono::year(year) / std::chrono::month(month);
  if (counts_months) return;

  const bool is_mixed = name.empty() || has_word("standard gregorian", name);
  if (!is_mixed && !has_word("proleptic_gregorian julian", name) && !lacks_leap_days(name)) {
    throw InputError(
        "{}: the calendar {} is not supported, as its days do not match real dates. Convert it to the standard "
        "calendar, as with xarray's convert_calendar.",
        file, shown(calendar));
  }
  kind_ = name == "julian" ? Kind::kJulian : (lacks_leap_days(name) ? Kind::kNoLeap : Kind::kGregorian);
  std::int64_t days = (make_time(year, month, day) - make_time(1)).count() / kCfDaySeconds;
  if (kind_ != Kind::kGregorian) days = SimpleCalendar{kind_ == Kind::kJulian}.day_number(year, month, day);
  // CF's "standard" calendar is Julian until October 1582, and the Julian year 1 began two days before the Gregorian.
  if (is_mixed && make_time(year, month, day) < make_time(1582, 10, 15))
    days = SimpleCalendar{true}.day_number(year, month, day) - 2;
  const int offset_minutes = (parts.str(8) == "-" ? -1 : 1) * (60 * number(9) + number(10));
  origin_s_ = days * kCfDaySeconds + 3600 * number(5) + 60 * (number(6) - offset_minutes) + number(7);
  unit_s_ = seconds_in_unit(parts.str(1));
}

std::optional<Time> CfCalendar::time_of(double count) const {
  const double seconds = count * (unit_s_ == 0 ? 2.6e6 : unit_s_);
  if (!(std::abs(seconds) < 1e11)) return {};
  if (unit_s_ == 0)
    return std::chrono::sys_days((origin_month_ + std::chrono::months(std::lround(std::floor(count)))) / 1);
  // Times stored as fractions of a day or an hour carry rounding errors, so round them to the minute.
  const std::int64_t whole = origin_s_ + (unit_s_ >= 3600 ? 60 * std::llround(seconds / 60) : std::llround(seconds));
  if (kind_ == Kind::kGregorian) return make_time(1) + std::chrono::seconds(whole);
  if (whole < 0) return {};
  return SimpleCalendar{kind_ == Kind::kJulian}.to_same_gregorian_date(whole);
}

}  // namespace isohyet
