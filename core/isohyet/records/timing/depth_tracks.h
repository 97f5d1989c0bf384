#pragma once

#include <span>
#include <vector>

#include "isohyet/records/records.h"
#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// Converts gauges' raw readings (tracks) that are depths per step to depths over time intervals, and consumes their
/// samples. Throws InputError for conflicting duplicate readings, and for times so irregular that the interval of a
/// reading cannot be known. `beside_others` says that the record also has tracks of tips or running totals.
std::vector<GaugeTimeline> timelines_of_depths(std::span<Track* const> tracks, const TimedRecord& record,
                                               bool beside_others, ReadingTallies& tallies, Progress& progress);

}  // namespace isohyet
