#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isohyet {

class TimeZone;

/// A date and time with no time zone attached: the time as written in the table, or UTC if the table gives UTC offsets.
using Time = std::chrono::sys_seconds;

Time make_time(int year, unsigned month = 1, unsigned day = 1);
int year_of(Time time);
/// The month of the year, from 1 to 12.
int month_of(Time time);
/// Formats a time as "1961-01-31", or as "1961-01-31T06:00:00" if `with_clock` is true.
std::string iso_8601(Time time, bool with_clock);

/// Whether steps of several days are counted afresh from the start of each month or year. If they are, the last step of
/// the month or year is adjusted to end with it.
enum class Restart : std::uint8_t {
  kNever,
  kMonthly,  ///< dekads from the 1st, 11th and 21st; pentads from the 1st, 6th, ..., 26th
  kYearly,   ///< 73 pentads or 52 weeks on the same dates each year: 29 February lengthens the step of the 28th
};

/// The length of a time step. Months vary in length, so it is given either in months or in seconds, and the other is 0.
struct StepLength {
  int months = 0;
  /// The step's length, or 0 for steps of months; only nominal for steps that restart each month or year, such as
  /// dekads.
  std::int64_t seconds = 0;
  Restart restart = Restart::kNever;

  bool operator==(const StepLength&) const = default;
  /// The start of the step after the one that starts at `start`.
  Time after(Time start) const;
  /// The step's length in words, such as "1 day", "15 minutes", "1 dekad" or "1 year".
  std::string describe() const;
  /// Whether all steps have the same duration, `seconds`. False for calendar steps such as months and dekads.
  bool is_even() const { return months == 0 && restart == Restart::kNever; }
  double mean_seconds() const;
};

inline constexpr StepLength kDekad{.seconds = std::int64_t{10} * 86'400, .restart = Restart::kMonthly};
inline constexpr StepLength kPentad{.seconds = std::int64_t{5} * 86'400, .restart = Restart::kMonthly};
inline constexpr StepLength kPentadOfYear{.seconds = std::int64_t{5} * 86'400, .restart = Restart::kYearly};
inline constexpr StepLength kWeekOfYear{.seconds = std::int64_t{7} * 86'400, .restart = Restart::kYearly};

/// An unbounded sequence of consecutive time steps, in which step 0 starts at `first` and earlier steps have negative
/// indices. Calendar steps (months, dekads and so on) start on their usual dates, at the time of day of `first`.
struct StepSequence {
  Time first;
  StepLength length;

  /// The index of the step that contains `time`.
  std::int64_t index(Time time) const;
  Time start(std::int64_t index) const;
};

/// The steps of a record, in order.
struct TimeAxis {
  std::vector<Time> starts;
  StepLength length;
  /// For steps that have no date, the name of each step, used instead of `starts`. It is the name of the attribute
  /// field that the readings came from.
  std::vector<std::string> names;
  /// For monthly normals (long-term means, which have no year), the month of each step, from 1 to 12. `names` is set
  /// too.
  std::vector<int> normal_months;
  /// The gauges' time zone, or null if the user gave none. With a zone, sub-daily steps are stored in UTC, and longer
  /// steps in local time.
  std::shared_ptr<const TimeZone> zone;

  bool is_in_utc() const { return zone != nullptr && length.mean_seconds() < 86'400; }
  /// Convert a time of this axis to the gauges' local time, in which days and months begin, and back. A local time that
  /// occurs twice, when daylight saving ends, is taken as its first occurrence.
  Time to_clock(Time time) const;
  Time from_clock(Time clock) const;
  Time clock_start(std::size_t step) const { return to_clock(starts[step]); }

  bool holds_normals() const { return !normal_months.empty(); }
  bool dated() const { return names.empty(); }
  std::size_t size() const { return dated() ? starts.size() : names.size(); }
  Time end(std::size_t step) const { return length.after(starts[step]); }
  /// The text that identifies a step in an output's `date` column: its start in ISO 8601, or its name if it has no
  /// date.
  std::string label(std::size_t step) const;
  TimeAxis select(const std::vector<std::size_t>& steps) const;
};

}  // namespace isohyet
