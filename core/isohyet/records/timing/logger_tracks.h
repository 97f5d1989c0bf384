#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tracks.h"

/// The timelines of logs and of running totals. Both use up the samples of their tracks, and tell `progress` what they
/// assumed.
namespace isohyet {

/// Throws InputError for what seem to be counts of tips of an unknown depth.
std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const TimedRecord& record,
                                             Progress& progress);
std::vector<GaugeTimeline> timelines_of_totals(std::span<Track* const> tracks, const TimedRecord& record,
                                               Progress& progress);

}  // namespace isohyet
