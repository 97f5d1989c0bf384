#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {

/// With its clock, unless it is midnight.
std::string shown_time(Time time);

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

/// The distinct times of a table, in order.
struct TimesSeen {
  std::vector<Time> times;
  Stamp::Precision precision = Stamp::Precision::kDay;
  std::optional<StepLength> implied_step;  ///< by the layout

  void sort();
};

/// The step that the times are spaced by. Does not check them.
StepLength likely_step(const TimesSeen& seen);

/// "15min", "1h", "1d", "1week", "dekad", "1month". Throws InputError, naming `flag`.
StepLength parse_step(const std::string& text, const std::string& flag);

/// The source's `step`, or else the likely one. Ten days, five and seven mean the record's dekads, pentads or weeks.
StepLength chosen_step(const TimesSeen& seen, const SeriesSource& source);

/// The first moment that the source's `from` and `to` select on the table's clock, and the last.
std::pair<Time, Time> selected_times(const SeriesSource& source);

/// The steps of `whole` within the source's `from` and `to`. Throws InputError for a stray year among the table's
/// `times`, or more steps than the limit.
StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const SeriesSource& source,
                      const std::string& name, Progress& progress);

/// Throws InputError if that many series on these steps are more readings than the limit.
void check_record_size(const StepGrid& grid, std::size_t series, const std::string& name);

/// The steps from the first time to the last, within the source's `from` and `to`. `name` is for messages.
/// Throws InputError for uneven times, a stray year, or more steps than the limit.
StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name, Progress& progress);

}  // namespace isohyet
