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
  /// The time interval that each field (one raster of rain) covers, in order and without overlaps. Empty if the fields
  /// have no dates.
  std::vector<TimeSpan> spans;
  /// Reads a window of one field (the raster for one time interval) row by row, in mm, with NaN for no data. Safe to
  /// call from any thread.
  std::function<void(std::size_t field, const Window&, std::span<float>)> read;

  bool dated() const { return !spans.empty(); }
  /// The grid's time step: the usual length of the interval that one raster covers. Call it only if the grid has dates.
  StepLength step() const;
};

/// Formats a time span as "2021-08-23T08:50:00 to 2021-08-23T09:50:00". If both ends are at midnight, it gives only the
/// dates of the first and last days.
std::string describe(const TimeSpan& span);

}  // namespace isohyet
