#include "isohyet/records/timing/logger_tracks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/records/running_total.h"
#include "isohyet/records/timing/tallies.h"

namespace isohyet {
namespace {

/// Converts logs of bucket tips or events to depths over time intervals, and counts their long periods without rows for
/// a warning.
class LogReader {
 public:
  explicit LogReader(const TimedRecord& record) : record_(record), selected_(record.rules.selected()) {}

  Timeline read(Track& track, const EventLogEvidence& signs, std::chrono::seconds row_length) {
    if (!track.convention.states_unit && signs.smallest_mm == 1 && row_length.count() == 1 &&
        2 * signs.smallest > signs.wet)
      tip_counters_.push_back(record_.series[track.series]);
    // If a logger's missing-value rows outnumber its wet rows, and it has at most one dry row, "NA" marks a row that
    // logs another variable. Such a row shows that the logger was working, not that it failed.
    LoggerRows& rows = track.logger;
    if (!track.codes_missing_days && signs.dry <= 1 && rows.failed.size() > signs.wet) {
      rows.alive.insert(rows.alive.end(), rows.failed.begin(), rows.failed.end());
      rows.failed.clear();
      std::ranges::sort(rows.alive);
    }
    const std::vector<Time>& times = record_.times.times;
    const std::optional<std::chrono::seconds>& chosen_limit = record_.rules.max_silence;
    const LogRules rules{.max_silence = chosen_limit ? *chosen_limit : longest_silence(track.samples, rows),
                         .row_length = row_length,
                         .stamped_at_end = track.convention.stamps == Stamps::kEnd,
                         .record = {times.front(), times.back() + std::chrono::seconds(1)}};
    Timeline timeline = timeline_of_log(track.samples, rows, rules);
    track.samples = std::vector<Sample>();
    limits_.insert(rules.max_silence);
    for (std::size_t i = 1; i < timeline.watched.size(); ++i) {
      const TimeSpan gap{timeline.watched[i - 1].end, timeline.watched[i].start};
      if (gap.length() + row_length <= rules.max_silence || gap.end < selected_.start || gap.start >= selected_.end)
        continue;
      gaps_.add([&] {
        return formatted("gauge {}, {} to {}", record_.series[track.series], iso_8601(gap.start, true),
                         iso_8601(gap.end, true));
      });
    }
    return timeline;
  }

  void report(Progress& progress) const {
    if (!tip_counters_.empty()) {
      const Message message = Message(
          "{}: most bucket tips of {} have the value 1, and no unit is stated. If the values count tips, give the "
          "depth of one tip, such as {}; if each tip is 1 mm, {}.",
          record_.name, listed(tip_counters_), setting("tip-depth", "0.2"), pass("unit", "mm"));
      if (record_.rules.readings == ReadingKind::kAuto) throw InputError(message);
      progress.warn(message);
    }
    if (limits_.empty()) return;
    const auto describe = [](std::chrono::seconds limit) { return StepLength{.seconds = limit.count()}.describe(); };
    progress.note(
        "In a log of tips or events, a time with no rows is taken as dry if it lasts up to {}{}, and as missing if it "
        "is longer. Use {} to change that limit.",
        describe(*limits_.begin()),
        limits_.size() > 1 ? formatted(" (at some gauges {})", describe(*limits_.rbegin())) : "",
        setting("max-silence"));
    if (gaps_.count > 0)
      progress.warn("Treated {} (time with no rows in a gauge's log) as missing rather than dry. The first: {}.",
                    counted(gaps_.count, "long silence"), gaps_.first);
  }

 private:
  const TimedRecord& record_;
  TimeSpan selected_;
  std::set<std::chrono::seconds> limits_;
  std::vector<std::string> tip_counters_;
  Tally gaps_;
};

/// Whether the gauges' running totals seem to have been zeroed at the start of the record, so that each first total is
/// the rain of one step. They are if the first totals, over all gauges, are similar in size to the increments that
/// follow.
bool starts_from_zero(std::span<const Rises> rises, std::span<const double> first_totals) {
  constexpr std::size_t kEarlyRises = 24;
  std::vector<double> early;
  for (const Rises& gauge : rises) {
    for (const Sample& rise : std::span(gauge.samples).first(std::min(kEarlyRises, gauge.samples.size()))) {
      if (rise.mm > 0) early.push_back(rise.mm);
    }
  }
  const auto mean = [](std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  const double largest_mm = std::ranges::max(first_totals);
  if (early.empty()) return largest_mm == 0;
  return largest_mm <= 2 * std::ranges::max(early) && mean(first_totals) <= 3 * mean(early);
}

/// Keeps one running total for each time: the first or the last if `rule` says so, and otherwise the highest. `totals`
/// must be sorted by time.
void keep_one_total_per_time(std::vector<Sample>& totals, Repeats rule) {
  std::size_t kept = 0;
  for (const Sample total : totals) {
    if (kept == 0 || total.time != totals[kept - 1].time) {
      totals[kept++] = total;
    } else if (rule == Repeats::kLast || (rule != Repeats::kFirst && total.mm > totals[kept - 1].mm)) {
      totals[kept - 1] = total;
    }
  }
  totals.resize(kept);
}

void report_rises(std::span<const Rises> rises, Progress& progress) {
  std::size_t resets = 0;
  std::size_t spikes = 0;
  std::size_t unknown = 0;
  for (const Rises& gauge : rises) {
    resets += gauge.resets.size();
    spikes += gauge.spikes;
    unknown += gauge.unknown;
  }
  if (resets > 0)
    progress.note("Found {} in the running totals. After a reset, the total is taken to count from 0 again.",
                  counted(resets, "reset"));
  if (spikes > 0)
    progress.warn("Skipped {} that jumped away from the totals before and after, as a spike or a lost signal does.",
                  counted(spikes, "running total"));
  if (unknown > 0) {
    progress.warn(
        "Treated {} as missing, because the gauge was emptied or its running total rose by more than any possible "
        "rain.",
        counted(unknown, "step"));
  }
}

}  // namespace

std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const TimedRecord& record,
                                             Progress& progress) {
  // Take all the loggers in one table to share the shortest logging interval found among them, since a gauge that
  // stayed dry has too few rows to show it.
  std::vector<EventLogEvidence> signs;
  std::map<std::size_t, std::chrono::seconds> row_lengths;
  for (const Track* track : tracks) {
    const EventLogEvidence& own = signs.emplace_back(track->samples);
    if (own.wet + own.dry < 4) continue;
    const auto entry = row_lengths.emplace(track->table, own.row_length()).first;
    entry->second = std::min(entry->second, own.row_length());
  }
  LogReader reader(record);
  std::vector<GaugeTimeline> timelines;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    Track& track = *tracks[i];
    const auto entry = row_lengths.emplace(track.table, std::chrono::seconds(1)).first;
    const std::chrono::seconds length = track.convention.has_clock ? entry->second : std::chrono::days(1);
    timelines.push_back({reader.read(track, signs[i], length), track.series});
    progress.advance(1);
  }
  reader.report(progress);
  return timelines;
}

std::vector<GaugeTimeline> timelines_of_totals(std::span<Track* const> tracks, const TimedRecord& record,
                                               Progress& progress) {
  if (tracks.empty()) return {};
  std::vector<Rises> rises;
  std::vector<double> first_totals;
  for (Track* track : tracks) {
    keep_one_total_per_time(track->samples, track->convention.repeats);
    first_totals.push_back(track->samples.front().mm);
    rises.push_back(rises_of(std::exchange(track->samples, {})));
    progress.advance(1);
  }
  report_rises(rises, progress);
  const bool counts_first = starts_from_zero(rises, first_totals);
  const bool is_first_selected = record.rules.selected().start <= record.times.times.front();
  const bool any_starts_wet = std::ranges::max(first_totals) > 0;
  if (any_starts_wet && is_first_selected) {
    progress.note(counts_first
                      ? "Each gauge's first running total was counted as rain, because the first totals are about as "
                        "small as the increases that follow."
                      : "Each gauge's first running total was taken as its starting level, and not counted as rain.");
  }
  LogReader log_reader(record);
  const std::chrono::seconds max_silence = record.rules.max_silence.value_or(kLongestSilence);
  std::vector<GaugeTimeline> timelines;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    Track& track = *tracks[i];
    std::vector<Sample>& samples = rises[i].samples;
    // By default, a running total with a time of day is the level at that instant, and one with only a date includes
    // that day.
    const Stamps stamps = track.convention.stamps;
    const bool at_end = stamps == Stamps::kAuto ? track.convention.has_clock : stamps == Stamps::kEnd;
    if (counts_first && (any_starts_wet || !at_end)) samples.front().mm = first_totals[i];
    const ReadingSchedule schedule = find_reading_schedule(samples, track.convention.step);
    // A counter that writes a row at each bucket tip is treated as an event log of tips.
    const EventLogEvidence signs(samples);
    const bool is_uneven = schedule.kind == ReadingSchedule::Kind::kIrregular;
    if (signs.shows_tips() || (is_uneven && signs.row_length().count() == 1 && 5 * signs.smallest >= 3 * signs.wet)) {
      for (Sample& rise : samples) rise.mm = is_missing(rise.mm) ? 0 : rise.mm;
      track.samples = std::move(samples);
      timelines.push_back({log_reader.read(track, signs, std::chrono::seconds(1)), track.series});
      continue;
    }
    timelines.push_back({timeline_of_rises(std::move(rises[i]), schedule, at_end, max_silence), track.series});
  }
  log_reader.report(progress);
  return timelines;
}

}  // namespace isohyet
