#include "isohyet/records/timing/common_clock.h"

#include <algorithm>
#include <set>

#include "isohyet/records/spacing.h"
#include "isohyet/records/time_zone.h"

namespace isohyet {
namespace {

template <typename Convert>
void convert_timeline(Timeline& timeline, const Convert& convert) {
  // Convert the span's last second rather than its exclusive end, so that a span ending at the spring clock change does
  // not gain the skipped hour.
  const auto move = [&convert](TimeSpan& span) {
    span = {convert(span.start), convert(span.end - std::chrono::seconds(1)) + std::chrono::seconds(1)};
  };
  for (Reading& reading : timeline.wet) move(reading.span);
  std::ranges::for_each(timeline.watched, move);
  timeline.steps.first = convert(timeline.steps.first);
}

}  // namespace

void restore_daily_clocks(std::span<Track> tracks, const TimeZone& zone) {
  const auto hour_of = [&zone](const Sample& sample) { return time_since_midnight(zone.to_clock(sample.time)); };
  for (Track& track : tracks) {
    if (!track.convention.is_in_utc || track.samples.size() < 2 ||
        std::ranges::adjacent_find(track.samples, std::not_equal_to(), hour_of) != track.samples.end())
      continue;
    for (Sample& sample : track.samples) sample.time = zone.to_clock(sample.time);
    for (Track::Accumulation& total : track.accumulations) total.time = zone.to_clock(total.time);
    track.convention.is_in_utc = false;
  }
}

void bring_to_one_clock(std::span<GaugeTimeline> timelines, std::span<const Track> tracks, const TimeZone& zone,
                        bool to_utc) {
  std::set<std::size_t> with_utc;
  std::set<std::size_t> with_local;
  for (const Track& track : tracks) (track.convention.is_in_utc ? with_utc : with_local).insert(track.series);
  for (auto& [timeline, gauge] : timelines) {
    // If a gauge has both a UTC record and a local-time record, the sub-daily one is the one in UTC.
    const bool is_in_utc =
        with_utc.contains(gauge) && (!with_local.contains(gauge) || is_shorter(timeline.steps.length, kOneDay));
    if (is_in_utc && !to_utc) convert_timeline(timeline, [&zone](Time utc) { return zone.to_steady_clock(utc); });
    if (!is_in_utc && to_utc) convert_timeline(timeline, [&zone](Time clock) { return zone.to_utc(clock).earlier; });
  }
}

}  // namespace isohyet
