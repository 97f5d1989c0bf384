#pragma once

#include "isohyet/records/records.h"
#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Gives each track its kind, turns each reading into a depth over an interval, and sums and splits those to common
/// steps. Uses up the tracks' samples. Calls `release_rows` once no message needs `record.place_of` any more.
SeriesTable on_common_steps(std::vector<Track>& tracks, const TimedRecord& record, const ColumnDistance& distance_m,
                            ReadingTallies& tallies, const std::function<void()>& release_rows, Progress& progress);

}  // namespace isohyet
