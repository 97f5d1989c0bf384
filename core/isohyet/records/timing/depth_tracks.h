#pragma once

#include <span>
#include <vector>

#include "isohyet/records/records.h"
#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tallies.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

/// For tracks whose readings are each the rain of a step. Uses up their samples. Throws InputError for what the route
/// for plain tables refuses too, and for times so uneven that the interval of a reading cannot be known.
/// `beside_others` says that the record also has tracks of other kinds.
std::vector<GaugeTimeline> timelines_of_depths(std::span<Track* const> tracks, const TimedRecord& record,
                                               bool beside_others, ReadingTallies& tallies, Progress& progress);

}  // namespace isohyet
