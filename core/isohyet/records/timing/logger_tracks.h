#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tracks.h"

/// Builds the timelines of event logs (bucket tips) and of running totals. Both functions consume the samples of their
/// tracks, and report their assumptions to `progress`.
namespace isohyet {

/// Builds a timeline for each event log. Throws InputError if a log that was detected automatically seems to count tips
/// rather than mm, and the depth of a tip is not known.
std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const TimedRecord& record,
                                             Progress& progress);
std::vector<GaugeTimeline> timelines_of_totals(std::span<Track* const> tracks, const TimedRecord& record,
                                               Progress& progress);

}  // namespace isohyet
