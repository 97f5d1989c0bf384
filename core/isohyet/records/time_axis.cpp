#include "isohyet/records/time_axis.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/time_zone.h"

namespace isohyet {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t kSecondsPerDay = 86'400;

chrono::year_month_day calendar_date(Time time) { return {chrono::floor<chrono::days>(time)}; }

std::string zero_padded(std::int64_t number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::int64_t divide_down(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

/// The number of steps in a month (or a year), for steps that restart each month (or year).
std::int64_t steps_per_cycle(StepLength length) {
  return (length.restart == Restart::kMonthly ? 30 : 365) / (length.seconds / kSecondsPerDay);
}

/// The days of a year that come before its 29 February.
constexpr std::int64_t kDaysBeforeLeapDay = 59;

/// The serial number, counted from the year 0, of the month or the calendar step (such as a dekad) that contains
/// `time`.
std::int64_t calendar_number(Time time, StepLength length) {
  const chrono::year_month_day date = calendar_date(time);
  const std::int64_t year = static_cast<int>(date.year());
  const std::int64_t month = year * 12 + static_cast<unsigned>(date.month()) - 1;
  if (length.months > 0) return month;
  const std::int64_t steps = steps_per_cycle(length);
  const std::int64_t days = length.seconds / kSecondsPerDay;
  if (length.restart == Restart::kMonthly)
    return month * steps + std::min((static_cast<unsigned>(date.day()) - 1) / days, steps - 1);
  std::int64_t day = (chrono::sys_days(date) - chrono::sys_days(date.year() / 1 / 1)).count();
  if (date.year().is_leap() && day >= kDaysBeforeLeapDay) --day;
  return year * steps + std::min(day / days, steps - 1);
}

Time start_of_month(std::int64_t number) {
  const std::int64_t year = divide_down(number, 12);
  return make_time(static_cast<int>(year), static_cast<unsigned>(number - year * 12) + 1);
}

/// The start of the month or calendar step (such as a dekad) with this serial number, counted from the year 0. It is
/// the inverse of calendar_number.
Time calendar_start(std::int64_t number, StepLength length) {
  if (length.months > 0) return start_of_month(number);
  const std::int64_t cycle = divide_down(number, steps_per_cycle(length));
  const std::int64_t day = (number - cycle * steps_per_cycle(length)) * (length.seconds / kSecondsPerDay);
  if (length.restart == Restart::kMonthly) return start_of_month(cycle) + chrono::days(day);
  const bool after_leap_day = chrono::year(static_cast<int>(cycle)).is_leap() && day >= kDaysBeforeLeapDay;
  return make_time(static_cast<int>(cycle)) + chrono::days(day + (after_leap_day ? 1 : 0));
}

}  // namespace

Time make_time(int year, unsigned month, unsigned day) {
  return chrono::sys_days(chrono::year(year) / chrono::month(month) / chrono::day(day));
}

int year_of(Time time) { return static_cast<int>(calendar_date(time).year()); }

int month_of(Time time) { return static_cast<int>(static_cast<unsigned>(calendar_date(time).month())); }

std::string iso_8601(Time time, bool with_clock) {
  std::string text = formatted("{}-{}-{}", zero_padded(year_of(time), 4), zero_padded(month_of(time), 2),
                               zero_padded(static_cast<unsigned>(calendar_date(time).day()), 2));
  if (with_clock) {
    const std::int64_t seconds = time_since_midnight(time).count();
    text += formatted("T{}:{}:{}", zero_padded(seconds / 3600, 2), zero_padded(seconds / 60 % 60, 2),
                      zero_padded(seconds % 60, 2));
  }
  return text;
}

Time StepLength::after(Time start) const {
  if (restart != Restart::kNever) return StepSequence{start, *this}.start(1);
  if (months == 0) return start + chrono::seconds(seconds);
  chrono::year_month_day date = calendar_date(start) + chrono::months(months);
  if (!date.ok()) date = date.year() / date.month() / chrono::last;
  return chrono::sys_days(date) + time_since_midnight(start);
}

std::string StepLength::describe() const {
  if (*this == kDekad) return "1 dekad";
  if (*this == kPentad) return "1 pentad";
  if (*this == kPentadOfYear) return "1 pentad of the year";
  if (*this == kWeekOfYear) return "1 week of the year";
  if (months > 0) return months % 12 == 0 ? counted(months / 12, "year") : counted(months, "month");
  if (seconds % kSecondsPerDay == 0) return counted(seconds / kSecondsPerDay, "day");
  if (seconds % 3600 == 0) return counted(seconds / 3600, "hour");
  return seconds % 60 == 0 ? counted(seconds / 60, "minute") : counted(seconds, "second");
}

double StepLength::mean_seconds() const {
  constexpr double kMeanYear = 365.25 * kSecondsPerDay;
  if (restart == Restart::kNever) return months * kMeanYear / 12 + static_cast<double>(seconds);
  return kMeanYear / static_cast<double>(steps_per_cycle(*this) * (restart == Restart::kMonthly ? 12 : 1));
}

std::int64_t StepSequence::index(Time time) const {
  if (length.is_even()) return divide_down((time - first).count(), length.seconds);
  return divide_down(calendar_number(time - time_since_midnight(first), length) - calendar_number(first, length),
                     std::max(length.months, 1));
}

Time StepSequence::start(std::int64_t index) const {
  if (length.is_even()) return first + chrono::seconds(index * length.seconds);
  return calendar_start(calendar_number(first, length) + index * std::max(length.months, 1), length) +
         time_since_midnight(first);
}

Time TimeAxis::to_clock(Time time) const { return is_in_utc() ? zone->to_clock(time) : time; }

Time TimeAxis::from_clock(Time clock) const { return is_in_utc() ? zone->to_utc(clock).earlier : clock; }

std::string TimeAxis::label(std::size_t step) const {
  if (!dated()) return names[step];
  if (is_in_utc()) return zone->label(starts[step]);
  return iso_8601(starts[step], length.seconds % kSecondsPerDay != 0 || time_since_midnight(starts[step]).count() != 0);
}

TimeAxis TimeAxis::select(const std::vector<std::size_t>& steps) const {
  TimeAxis result{.length = length, .zone = zone};
  for (const std::size_t step : steps) {
    if (dated()) {
      result.starts.push_back(starts[step]);
    } else {
      result.names.push_back(names[step]);
    }
    if (holds_normals()) result.normal_months.push_back(normal_months[step]);
  }
  return result;
}

}  // namespace isohyet
