#pragma once

#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tracks.h"

/// Puts all gauges of a record that has a time zone on the same time basis: UTC for sub-daily steps, and local time for
/// days and longer. A day then has 23 or 25 hours when daylight saving starts or ends.
namespace isohyet {

/// Converts back to local time the gauges that are always read at the same local time of day. Such daily gauges were
/// converted to UTC only because they share a table with sub-daily gauges.
void restore_daily_clocks(std::span<Track> tracks, const TimeZone& zone);

/// Converts every gauge's timeline (its depths over time intervals) to UTC if `to_utc` is true, and otherwise to local
/// time. `tracks` are the gauges' raw readings that the timelines were built from, and say whether each is now in UTC
/// or local time.
void bring_to_one_clock(std::span<GaugeTimeline> timelines, std::span<const Track> tracks, const TimeZone& zone,
                        bool to_utc);

}  // namespace isohyet
