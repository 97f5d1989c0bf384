#pragma once

#include "isohyet/records/resample.h"
#include "isohyet/records/timing/tracks.h"

/// Brings the gauges of a record with a time zone onto one clock: UTC for steps of under a day, and the local clock
/// for days, which then have 23 or 25 hours where it changes.
namespace isohyet {

/// Puts back on the local clock the gauges that are read at one hour of it, but share a table with finer ones.
void restore_daily_clocks(std::span<Track> tracks, const TimeZone& zone);

/// Converts the timelines that are on the other clock. `tracks` are those that they were made of.
void bring_to_one_clock(std::span<GaugeTimeline> timelines, std::span<const Track> tracks, const TimeZone& zone,
                        bool to_utc);

}  // namespace isohyet
