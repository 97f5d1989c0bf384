#include "isohyet/records/time_axis.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t kSecondsPerDay = 86'400;

chrono::year_month_day calendar_date(Time time) { return {chrono::floor<chrono::days>(time)}; }

chrono::seconds clock_time(Time time) { return time - chrono::floor<chrono::days>(time); }

std::string zero_padded(std::int64_t number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

}  // namespace

Time make_time(int year, unsigned month, unsigned day) {
  return chrono::sys_days(chrono::year(year) / chrono::month(month) / chrono::day(day));
}

int year_of(Time time) { return static_cast<int>(calendar_date(time).year()); }

int month_of(Time time) { return static_cast<int>(static_cast<unsigned>(calendar_date(time).month())); }

std::string iso_8601(Time time, bool with_clock) {
  std::string text = concat(zero_padded(year_of(time), 4), "-", zero_padded(month_of(time), 2), "-",
                            zero_padded(static_cast<unsigned>(calendar_date(time).day()), 2));
  if (with_clock) {
    const std::int64_t seconds = clock_time(time).count();
    text += concat("T", zero_padded(seconds / 3600, 2), ":", zero_padded(seconds / 60 % 60, 2), ":",
                   zero_padded(seconds % 60, 2));
  }
  return text;
}

Time StepLength::after(Time start) const {
  if (months == 0) return start + chrono::seconds(seconds);
  chrono::year_month_day date = calendar_date(start) + chrono::months(months);
  if (!date.ok()) date = date.year() / date.month() / chrono::last;
  return chrono::sys_days(date) + clock_time(start);
}

std::string StepLength::describe() const {
  if (months > 0) return months % 12 == 0 ? counted(months / 12, "year") : counted(months, "month");
  if (seconds % kSecondsPerDay == 0) return counted(seconds / kSecondsPerDay, "day");
  if (seconds % 3600 == 0) return counted(seconds / 3600, "hour");
  return seconds % 60 == 0 ? counted(seconds / 60, "minute") : counted(seconds, "second");
}

std::string TimeAxis::label(std::size_t step) const {
  if (!dated()) return names[step];
  return iso_8601(starts[step], length.seconds % kSecondsPerDay != 0 || clock_time(starts[step]).count() != 0);
}

TimeAxis TimeAxis::select(const std::vector<std::size_t>& steps) const {
  TimeAxis result{.length = length};
  for (const std::size_t step : steps) {
    if (dated()) {
      result.starts.push_back(starts[step]);
    } else {
      result.names.push_back(names[step]);
    }
  }
  return result;
}

}  // namespace isohyet
