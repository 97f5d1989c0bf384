#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/records/reading_rules.h"
#include "isohyet/records/timeline.h"

namespace isohyet {

/// Formats a time for a message: the date, followed by the time of day unless that is midnight.
std::string shown_time(Time time);

/// The user's settings for interpreting a record's times, and for choosing its period and step.
struct TimingRules {
  std::optional<StepLength> step;
  std::optional<Time> from;  ///< the first moment of the record to read, in the table's own time (before any day shift)
  std::optional<Time> to;    ///< the last moment of the record to read, inclusive
  int day_shift = 0;         ///< the number of days added to every date that is read from the table
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  std::optional<std::chrono::seconds> max_silence;
  std::optional<std::chrono::seconds> day_start;
  /// An optional filter that is called with each gauge's native time step, and returns whether to read that gauge.
  std::function<bool(StepLength)> takes_gauge;
  std::shared_ptr<const TimeZone> zone;
  /// Whether the ends of the period to read, `from` and `to`, are in UTC rather than the gauges' local time.
  bool is_in_utc = false;
  /// `from` and `to` in UTC, if the user gave them with an offset.
  std::optional<Time> from_utc;
  std::optional<Time> to_utc;

  /// Returns a copy of these rules with `from` and `to` converted to UTC if `in_utc` is true, and otherwise to local
  /// time. `zone` must be set.
  TimingRules on_clock(bool in_utc) const;
  /// The selected period as a half-open span that includes `to`. An end that is not set lies far beyond any record.
  TimeSpan selected() const {
    return {from.value_or(make_time(-30'000)), to.value_or(make_time(30'000)) + std::chrono::seconds(1)};
  }
};

/// A run of `count` consecutive time steps, in the table's own time (before any day shift is applied).
struct StepGrid {
  Time first;
  StepLength length;
  std::size_t count = 0;
  bool joins_times = false;  ///< whether two different times of the table fall in the same step
  std::int64_t lag = 0;      ///< 1 if timestamps mark the ends of readings, which then belong to the previous step

  /// The index of the step that contains `time`. It is negative, or at least `count`, for a time before the first step
  /// or after the last.
  std::int64_t index(Time time) const;
  Time start(std::int64_t index) const;
  /// The time axis for the results: these steps, moved back by one step if timestamps mark the ends of readings
  /// (`lag`), and shifted by `day_shift` days.
  TimeAxis axis(int day_shift) const;
};

/// The time axis of monthly normals: January to December, with no year.
TimeAxis axis_of_normals();

/// The distinct times of a table, in order.
struct TimesSeen {
  std::vector<Time> times;
  TimePrecision precision = TimePrecision::kDay;
  std::optional<StepLength> implied_step;  ///< the step that the table's layout implies, such as a column per day

  void sort();
};

/// Infers the time step of a table from its layout or the spacing of its times, without checking that they are regular.
StepLength likely_step(const TimesSeen& seen);

/// The step that the user chose, or else the inferred step. If the user chose 10, 5 or 7 days and the record is in
/// calendar dekads, pentads or weeks, the record's calendar step is returned.
StepLength chosen_step(const TimesSeen& seen, const TimingRules& rules);

/// Restricts the steps of `whole` to the period between the rules' `from` and `to`. Throws InputError if a huge gap in
/// the table's `times` suggests a mistyped year, or if there are more steps than the limit.
StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const TimingRules& rules,
                      const std::string& name, Progress& progress);

/// Throws InputError if the number of steps times the number of series exceeds limits::kReadings.
void check_record_size(const StepGrid& grid, std::size_t series, const std::string& name);

/// Builds the steps from a table's first time to its last, restricted to the rules' `from` and `to`. Throws InputError
/// for irregular times, an apparently mistyped year, or too many steps. `name` is the table's name for messages.
StepGrid make_step_grid(const TimesSeen& seen, const TimingRules& rules, const std::string& name, Progress& progress);

}  // namespace isohyet
