#pragma once

#include <functional>
#include <span>
#include <vector>

#include "isohyet/records/timeline.h"
#include "isohyet/space/grid.h"

namespace isohyet {

/// Rain from radar, a satellite, a model or a climatology: a series of fields on one grid.
struct RainGrid {
  Grid grid;
  std::size_t fields = 0;
  /// What each field covers, in order and without overlaps. Empty if the fields have no dates.
  std::vector<TimeSpan> spans;
  /// Fills the cells of a window row by row, in mm, with NaN for no data. Safe to call from any thread.
  std::function<void(std::size_t field, const Window&, std::span<float>)> read;

  bool dated() const { return !spans.empty(); }
  /// The length of most fields. Only if they are dated.
  StepLength step() const;
};

/// "2021-08-23T08:50:00 to 2021-08-23T09:50:00", or whole days with the last one included.
std::string describe(const TimeSpan& span);

}  // namespace isohyet
