#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "isohyet/io/rain/rain_tables.h"
#include "isohyet/records/resample.h"

/// The timelines of logs and of running totals. Both use up the samples of their tracks, and tell `progress` what they
/// assumed.
namespace isohyet {

/// The source's `max_silence`, if it has one. Throws InputError.
std::optional<std::chrono::seconds> given_max_silence(const SeriesSource& source);

/// Throws InputError for what seem to be counts of tips of an unknown depth.
std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const RainTables& tables,
                                             Progress& progress);
std::vector<GaugeTimeline> timelines_of_totals(std::span<Track* const> tracks, const RainTables& tables,
                                               Progress& progress);

}  // namespace isohyet
