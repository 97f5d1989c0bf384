#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isohyet {

class TimeZone;

/// A clock reading with no zone: what the table says, or UTC where it gives offsets.
using Time = std::chrono::sys_seconds;

Time make_time(int year, unsigned month = 1, unsigned day = 1);
int year_of(Time time);
/// 1 to 12.
int month_of(Time time);
/// "1961-01-31", or "1961-01-31T06:00:00" with the clock.
std::string iso_8601(Time time, bool with_clock);

/// Steps of several days may begin afresh with each month or year, whose last step then takes the days left over.
enum class Restart : std::uint8_t {
  kNever,
  kMonthly,  ///< dekads from the 1st, 11th and 21st; pentads from the 1st, 6th, ..., 26th
  kYearly,   ///< 73 pentads or 52 weeks on the same dates each year: 29 February lengthens the step of the 28th
};

/// Months vary in length, so a step is a count of either months or seconds. The other is 0.
struct StepLength {
  int months = 0;
  std::int64_t seconds = 0;  ///< of the usual step, if steps restart
  Restart restart = Restart::kNever;

  bool operator==(const StepLength&) const = default;
  /// The start of the step after the one that starts at `start`.
  Time after(Time start) const;
  /// "1 day", "15 minutes", "1 dekad", "1 year".
  std::string describe() const;
  /// Whether every step is `seconds` long.
  bool is_even() const { return months == 0 && restart == Restart::kNever; }
  double mean_seconds() const;
};

inline constexpr StepLength kDekad{.seconds = std::int64_t{10} * 86'400, .restart = Restart::kMonthly};
inline constexpr StepLength kPentad{.seconds = std::int64_t{5} * 86'400, .restart = Restart::kMonthly};
inline constexpr StepLength kPentadOfYear{.seconds = std::int64_t{5} * 86'400, .restart = Restart::kYearly};
inline constexpr StepLength kWeekOfYear{.seconds = std::int64_t{7} * 86'400, .restart = Restart::kYearly};

/// Steps without end either way, numbered from the one that starts at `first`. Months, dekads and their like begin at
/// the time of day of `first`, and months on the 1st.
struct StepSequence {
  Time first;
  StepLength length;

  /// The step that holds `time`.
  std::int64_t index(Time time) const;
  Time start(std::int64_t index) const;
};

/// The steps of a record, in order.
struct TimeAxis {
  std::vector<Time> starts;
  StepLength length;
  /// Set in place of `starts` for steps with no date: the name of the field that the readings came from.
  std::vector<std::string> names;
  /// Set beside `names` for monthly normals, which belong to no year: the month of each step, 1 to 12.
  std::vector<int> normal_months;
  /// The gauges' clock, if the user gave it. Steps of under a day are then in UTC, and longer ones on that clock.
  std::shared_ptr<const TimeZone> zone;

  bool is_in_utc() const { return zone != nullptr && length.mean_seconds() < 86'400; }
  /// Between the times of this axis and those of the gauges' clock, on which days and months begin. Of a time that the
  /// clock shows twice, the first is taken.
  Time to_clock(Time time) const;
  Time from_clock(Time clock) const;
  Time clock_start(std::size_t step) const { return to_clock(starts[step]); }

  bool holds_normals() const { return !normal_months.empty(); }
  bool dated() const { return names.empty(); }
  std::size_t size() const { return dated() ? starts.size() : names.size(); }
  Time end(std::size_t step) const { return length.after(starts[step]); }
  /// What goes in a `date` cell: the step's start in ISO 8601, or its name.
  std::string label(std::size_t step) const;
  TimeAxis select(const std::vector<std::size_t>& steps) const;
};

}  // namespace isohyet
