#pragma once

#include "isohyet/records/records.h"
#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Converts the gauges' raw timestamped readings (tracks) to one table with common time steps. It detects each track's
/// kind (depths, tips or running totals), turns its readings into depths over intervals, and sums or splits those to
/// the steps. The tracks' samples are consumed. `release_rows` is called, to free memory, once no further message can
/// cite a row of the tables.
SeriesTable on_common_steps(std::vector<Track>& tracks, const TimedRecord& record, const ColumnDistance& distance_m,
                            ReadingTallies& tallies, const std::function<void()>& release_rows, Progress& progress);

}  // namespace isohyet
