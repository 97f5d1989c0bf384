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

/// With its clock, unless it is midnight.
std::string shown_time(Time time);

/// What the user has said of a record's times.
struct TimingRules {
  std::optional<StepLength> step;
  std::optional<Time> from;  ///< the first moment to read, on the table's clock
  std::optional<Time> to;    ///< and the last
  int day_shift = 0;         ///< added to every date of the result
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  std::optional<std::chrono::seconds> max_silence;
  std::optional<std::chrono::seconds> day_start;
  /// If set, it is shown each gauge's own step, and says whether to read that gauge.
  std::function<bool(StepLength)> takes_gauge;
  std::shared_ptr<const TimeZone> zone;
  bool is_in_utc = false;  ///< `from` and `to` are, and not on the clock of `zone`

  /// The same rules, with `from` and `to` in UTC or else on the clock of `zone`, which must be set.
  TimingRules on_clock(bool in_utc) const;
  /// From `from` up to just after `to`. It reaches far beyond any record where they are not set.
  TimeSpan selected() const {
    return {from.value_or(make_time(-30'000)), to.value_or(make_time(30'000)) + std::chrono::seconds(1)};
  }
};

/// Steps on the table's own clock.
struct StepGrid {
  Time first;
  StepLength length;
  std::size_t count = 0;
  bool joins_times = false;  ///< different times of the table fall in one step
  std::int64_t lag = 0;      ///< 1 if times mark the ends of readings, which then belong to the step before

  /// The step that holds `time`; outside 0 to count - 1 if none does.
  std::int64_t index(Time time) const;
  Time start(std::int64_t index) const;
  /// The steps as results are dated.
  TimeAxis axis(int day_shift) const;
};

/// Twelve months that belong to no year.
TimeAxis axis_of_normals();

/// The distinct times of a table, in order.
struct TimesSeen {
  std::vector<Time> times;
  TimePrecision precision = TimePrecision::kDay;
  std::optional<StepLength> implied_step;  ///< by the layout

  void sort();
};

/// The step that the times are spaced by. Does not check them.
StepLength likely_step(const TimesSeen& seen);

/// The rules' `step`, or else the likely one. Ten days, five and seven mean the record's dekads, pentads or weeks.
StepLength chosen_step(const TimesSeen& seen, const TimingRules& rules);

/// The steps of `whole` within the rules' `from` and `to`. Throws InputError for a stray year among the table's
/// `times`, or more steps than the limit.
StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const TimingRules& rules,
                      const std::string& name, Progress& progress);

/// Throws InputError if that many series on these steps are more readings than the limit.
void check_record_size(const StepGrid& grid, std::size_t series, const std::string& name);

/// The steps from the first time to the last, within the rules' `from` and `to`. `name` is for messages.
/// Throws InputError for uneven times, a stray year, or more steps than the limit.
StepGrid make_step_grid(const TimesSeen& seen, const TimingRules& rules, const std::string& name, Progress& progress);

}  // namespace isohyet
