#include "isohyet/records/timing/logger_tracks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/records/running_total.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/timing/tallies.h"

namespace isohyet {
namespace {

/// Makes the timelines of logs, and keeps count of their gaps.
class LogReader {
 public:
  explicit LogReader(const TimedRecord& record)
      : record_(record), max_silence_(record.rules.max_silence), selected_(record.rules.selected()) {}

  Timeline read(Track& track, const LogSigns& signs, std::chrono::seconds row_length) {
    if (!track.convention.states_unit && signs.smallest_mm == 1 && row_length.count() == 1 &&
        2 * signs.smallest > signs.wet)
      counts_.push_back(record_.series[track.series]);
    // Where most rows have no reading and none is dry, "NA" means that the row is about something else.
    LoggerRows& rows = track.logger;
    if (!track.codes_missing_days && signs.dry <= 1 && rows.failed.size() > signs.wet) {
      rows.alive.insert(rows.alive.end(), rows.failed.begin(), rows.failed.end());
      rows.failed.clear();
      std::ranges::sort(rows.alive);
    }
    const std::vector<Time>& times = record_.times.times;
    const LogRules rules{.max_silence = max_silence_ ? *max_silence_ : longest_silence(track.samples, rows),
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
    if (!counts_.empty()) {
      const Message message = Message(
          "{}: each tip of {} adds 1, and no unit is stated. If that counts tips, give the depth of one, such as {}; "
          "if it is 1 mm, {}.",
          record_.name, listed(counts_), setting("tip-depth", "0.2"), pass("unit", "mm"));
      if (record_.rules.readings == ReadingKind::kAuto) throw InputError(message);
      progress.warn(message);
    }
    if (limits_.empty()) return;
    const auto describe = [](std::chrono::seconds limit) { return StepLength{.seconds = limit.count()}.describe(); };
    progress.note("In a log, a silence of up to {}{} is dry, and a longer one a gap. {} changes that.",
                  describe(*limits_.begin()),
                  limits_.size() > 1 ? formatted(" (at some gauges {})", describe(*limits_.rbegin())) : "",
                  setting("max-silence"));
    if (gaps_.count > 0)
      progress.warn("{} taken as missing. The first: {}.", counted(gaps_.count, "long silence"), gaps_.first);
  }

 private:
  const TimedRecord& record_;
  std::optional<std::chrono::seconds> max_silence_;
  TimeSpan selected_;
  std::set<std::chrono::seconds> limits_;
  std::vector<std::string> counts_;
  Tally gaps_;
};

/// A counter that was zeroed as the record began holds the rain of one step at first. It is told from one that was
/// already running by the rises that follow, at all gauges together.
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

/// Of totals at one time, which are in order, keeps the highest.
std::vector<Sample> at_distinct_times(std::vector<Sample> totals) {
  const auto last = std::unique(totals.rbegin(), totals.rend(), [](Sample a, Sample b) { return a.time == b.time; });
  totals.erase(totals.begin(), last.base());
  return totals;
}

void report_rises(std::span<const Rises> rises, Progress& progress) {
  std::size_t resets = 0;
  std::size_t strays = 0;
  std::size_t unknown = 0;
  for (const Rises& gauge : rises) {
    resets += gauge.resets.size();
    strays += gauge.strays;
    unknown += gauge.unknown;
  }
  if (resets > 0) progress.note("{} of a running total, which then counted from 0.", counted(resets, "reset"));
  if (strays > 0) progress.warn("{} left the line and came back to it: skipped.", counted(strays, "running total"));
  if (unknown > 0) {
    progress.warn("{} taken as missing, in which a gauge was emptied or its total leapt by more than any rain.",
                  counted(unknown, "step"));
  }
}

}  // namespace

std::vector<GaugeTimeline> timelines_of_logs(std::span<Track* const> tracks, const TimedRecord& record,
                                             Progress& progress) {
  // The rows of a table share their length, which a gauge that stayed dry does not show.
  std::vector<LogSigns> signs;
  std::map<std::size_t, std::chrono::seconds> row_lengths;
  for (const Track* track : tracks) {
    const LogSigns& own = signs.emplace_back(track->samples);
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
    first_totals.push_back(track->samples.front().mm);
    rises.push_back(rises_of(at_distinct_times(std::move(track->samples))));
    progress.advance(1);
  }
  report_rises(rises, progress);
  const bool counts_first = starts_from_zero(rises, first_totals);
  const bool is_first_selected = record.rules.selected().start <= record.times.times.front();
  const bool any_starts_wet = std::ranges::max(first_totals) > 0;
  if (any_starts_wet && is_first_selected) {
    progress.note(counts_first
                      ? "The first running totals are as small as the rises after them, and were counted as rain."
                      : "The first running totals were taken as levels to start from, not as rain.");
  }
  LogReader log_reader(record);
  const std::chrono::seconds max_silence = record.rules.max_silence.value_or(kLongestSilence);
  std::vector<GaugeTimeline> timelines;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    Track& track = *tracks[i];
    std::vector<Sample>& samples = rises[i].samples;
    // A total is read at an instant, but that of a date includes its day.
    const Stamps stamps = track.convention.stamps;
    const bool at_end = stamps == Stamps::kAuto ? track.convention.has_clock : stamps == Stamps::kEnd;
    if (counts_first && (any_starts_wet || !at_end)) samples.front().mm = first_totals[i];
    const Rhythm rhythm = find_rhythm(samples, track.convention.step);
    // A counter that writes a row at each tip is a log of tips.
    const LogSigns signs(samples);
    const bool is_uneven = rhythm.kind == Rhythm::Kind::kUneven;
    if (signs.shows_tips() || (is_uneven && signs.row_length().count() == 1 && 5 * signs.smallest >= 3 * signs.wet)) {
      for (Sample& rise : samples) rise.mm = is_missing(rise.mm) ? 0 : rise.mm;
      track.samples = std::move(samples);
      timelines.push_back({log_reader.read(track, signs, std::chrono::seconds(1)), track.series});
      continue;
    }
    timelines.push_back({timeline_of_rises(std::move(rises[i]), rhythm, at_end, max_silence), track.series});
  }
  log_reader.report(progress);
  return timelines;
}

}  // namespace isohyet
