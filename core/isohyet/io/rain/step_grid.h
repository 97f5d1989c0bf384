#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {

/// Evenly spaced steps, on the table's own clock.
struct StepGrid {
  Time first;
  StepLength length;
  std::size_t count = 0;
  bool joins_times = false;  ///< different times of the table fall in one step

  /// The step that holds `time`; outside 0 to count - 1 if none does.
  std::int64_t index(Time time) const;
  Time start(std::int64_t index) const;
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

/// The steps from the first time to the last, within the source's `from` and `to`. `name` is for messages.
/// Throws InputError for uneven times, a stray year, or more steps than the limit.
StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name, Progress& progress);

}  // namespace isohyet
