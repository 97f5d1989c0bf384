#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace isohyet {

/// A clock reading with no zone: what the table says, or UTC where it gives offsets.
using Time = std::chrono::sys_seconds;

Time make_time(int year, unsigned month = 1, unsigned day = 1);
int year_of(Time time);
/// 1 to 12.
int month_of(Time time);
/// "1961-01-31", or "1961-01-31T06:00:00" with the clock.
std::string iso_8601(Time time, bool with_clock);

/// Months vary in length, so a step is a count of either months or seconds. The other is 0.
struct StepLength {
  int months = 0;
  std::int64_t seconds = 0;

  bool operator==(const StepLength&) const = default;
  /// The start of the step after the one that starts at `start`.
  Time after(Time start) const;
  /// "1 day", "15 minutes", "1 year".
  std::string describe() const;
};

/// The steps of a record, in order.
struct TimeAxis {
  std::vector<Time> starts;
  StepLength length;
  /// Set in place of `starts` for steps with no date: the name of the field that the readings came from.
  std::vector<std::string> names;

  bool dated() const { return names.empty(); }
  std::size_t size() const { return dated() ? starts.size() : names.size(); }
  Time end(std::size_t step) const { return length.after(starts[step]); }
  /// What goes in a `date` cell: the step's start in ISO 8601, or its name.
  std::string label(std::size_t step) const;
  TimeAxis select(const std::vector<std::size_t>& steps) const;
};

}  // namespace isohyet
