#include "isohyet/records/timing/tracks.h"

#include <algorithm>
#include <set>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

bool may_share_track(const Convention& a, const Convention& b) {
  return a.readings == b.readings && a.stamps == b.stamps && time_scale_of(a) == time_scale_of(b) &&
         a.is_in_utc == b.is_in_utc;
}

/// Appends `added`, one table's samples of a single time, to `joined`. A sample that an earlier table already gave for
/// that time is kept only once: in its later position if `keeps_last`, so that it still counts as the last.
void append_new_samples(std::vector<Sample>& joined, std::span<const Sample> added, bool keeps_last) {
  auto first = std::ssize(joined);
  while (first > 0 && joined.begin()[first - 1].time == added.front().time) --first;
  std::vector<Sample> unmatched(joined.begin() + first, joined.end());
  for (const Sample& sample : added) {
    if (const auto copy = std::ranges::find(unmatched, sample.mm, &Sample::mm); copy != unmatched.end()) {
      unmatched.erase(copy);
      if (!keeps_last) continue;
      joined.erase(std::ranges::find(joined.begin() + first, joined.end(), sample.mm, &Sample::mm));
    }
    joined.push_back(sample);
  }
}

/// Sorts a gauge's samples by time, leaving those of one time in the order of their tables and rows. A sample that
/// occurs in several tables is kept once. `starts` gives the index at which each table begins. Returns the number of
/// copies removed.
std::size_t join_tables(Track& track, std::vector<std::size_t> starts) {
  starts.push_back(track.samples.size());
  std::vector<std::span<Sample>> tables;
  std::set<std::pair<Time, std::size_t>> next;  // each unfinished table's next time, and its index in `tables`
  for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
    const std::span<Sample> rows = std::span(track.samples).subspan(starts[i], starts[i + 1] - starts[i]);
    if (!std::ranges::is_sorted(rows, {}, &Sample::time)) std::ranges::stable_sort(rows, {}, &Sample::time);
    if (!rows.empty()) next.emplace(rows.front().time, i);
    tables.push_back(rows);
  }
  if (next.size() < 2) return 0;
  std::vector<Sample> joined;
  joined.reserve(track.samples.size());
  while (!next.empty()) {
    auto entry = next.extract(next.begin());
    std::span<Sample>& rows = tables[entry.value().second];
    std::size_t count = 1;
    while (count < rows.size() && rows[count].time == rows.front().time) ++count;
    append_new_samples(joined, rows.first(count), track.convention.repeats == Repeats::kLast);
    rows = rows.subspan(count);
    if (rows.empty()) continue;
    entry.value().first = rows.front().time;
    next.insert(next.begin(), std::move(entry));
  }
  const std::size_t repeats = track.samples.size() - joined.size();
  track.samples = std::move(joined);
  return repeats;
}

}  // namespace

int time_scale_of(const Convention& convention) {
  if (!convention.step || is_shorter(*convention.step, kOneDay)) return 0;
  return convention.step->months == 0 ? 1 : 2;
}

std::optional<StepLength> evident_step(const TimesSeen& seen) {
  const bool is_evident = seen.implied_step || seen.precision < TimePrecision::kDay || seen.times.size() > 3;
  return is_evident ? std::optional(likely_step(seen)) : std::nullopt;
}

TrackStore::TrackStore(std::size_t series, TimeSpan window, TimeSpan selected)
    : window_(window), selected_(selected), latest_(series, kNoEntry), newest_(series, kNoEntry) {}

void TrackStore::begin_table(const Convention& convention) {
  convention_ = convention;
  ++tables_;
}

Track& TrackStore::enter(std::size_t series) {
  std::size_t index = newest_[series];
  while (index != kNoEntry && !may_share_track(entries_[index].track.convention, convention_))
    index = entries_[index].earlier;
  if (index == kNoEntry) {
    entries_.push_back({{series, tables_ - 1, convention_}, newest_[series]});
    index = newest_[series] = entries_.size() - 1;
  }
  Entry& entry = entries_[latest_[series] = index];
  std::optional<StepLength>& step = entry.track.convention.step;
  step = step && convention_.step ? std::optional(std::min(*step, *convention_.step, is_shorter)) : std::nullopt;
  entry.last_table = tables_;
  entry.table_starts.push_back(entry.track.samples.size());
  return entry.track;
}

std::vector<Track> TrackStore::finish(std::size_t& repeats) {
  std::vector<Track> tracks;
  for (Entry& entry : entries_) {
    Track& track = entry.track;
    if (track.samples.empty()) continue;
    repeats += join_tables(track, entry.table_starts);
    std::ranges::sort(track.logger.alive);
    std::ranges::sort(track.logger.failed);
    tracks.push_back(std::move(track));
  }
  entries_.clear();
  std::ranges::stable_sort(tracks, {},
                           [](const Track& track) { return std::pair(track.series, time_scale_of(track.convention)); });
  return tracks;
}

}  // namespace isohyet
