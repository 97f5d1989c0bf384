#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tracks.h"

/// Converts event logs (bucket tips) and running totals to depths over time intervals. Both functions consume the raw
/// samples that they are given, and report their assumptions to `progress`.
namespace isohyet {

/// Converts each gauge's log of bucket tips or events to depths over time intervals. Throws InputError if a log that
/// was detected automatically seems to count tips rather than mm, and the depth of a tip is not known.
std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const TimedRecord& record,
                                             Progress& progress);
std::vector<GaugeTimeline> timelines_of_totals(std::span<Track* const> tracks, const TimedRecord& record,
                                               Progress& progress);

}  // namespace isohyet
