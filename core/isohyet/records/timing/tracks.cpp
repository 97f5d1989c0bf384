#include "isohyet/records/timing/tracks.h"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

bool comes_before(const Sample& a, const Sample& b) { return std::tie(a.time, a.mm) < std::tie(b.time, b.mm); }

bool may_share_track(const Convention& a, const Convention& b) {
  return a.readings == b.readings && a.stamps == b.stamps && time_scale_of(a) == time_scale_of(b) &&
         a.is_in_utc == b.is_in_utc;
}

/// `samples` holds one gauge's readings from several tables. Sorts each table's samples and merges them, keeping one
/// copy of a sample that occurs in several tables. `starts` gives the index at which each table begins. Returns the
/// number of copies removed.
std::size_t join_tables(std::vector<Sample>& samples, std::vector<std::size_t> starts) {
  starts.push_back(samples.size());
  std::vector<std::span<Sample>> parts;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
    const std::span<Sample> part = std::span(samples).subspan(starts[i], starts[i + 1] - starts[i]);
    if (!std::ranges::is_sorted(part, comes_before)) std::ranges::sort(part, comes_before);
    if (!part.empty()) parts.push_back(part);
  }
  if (parts.size() < 2) return 0;
  std::ranges::sort(parts, {}, [](std::span<Sample> part) { return part.front().time; });
  std::vector<Sample> joined;
  joined.reserve(samples.size());
  for (const std::span<Sample> part : parts) {
    const auto first_shared = std::ranges::lower_bound(joined, part.front(), comes_before);
    const std::vector<Sample> shared(first_shared, joined.end());
    joined.erase(first_shared, joined.end());
    std::ranges::set_union(shared, part, std::back_inserter(joined), comes_before);
  }
  const std::size_t repeats = samples.size() - joined.size();
  samples = std::move(joined);
  return repeats;
}

/// Applies --repeats first or last: keeps one sample for each time, and records conflicts for a warning. It is used
/// instead of join_tables, which sorts samples of the same time by depth and so loses their order in the file.
void keep_first_or_last(Track& track, TimeSpan selected) {
  std::vector<Sample>& samples = track.samples;
  std::ranges::stable_sort(samples, {}, &Sample::time);
  std::size_t kept = 0;
  for (const Sample sample : samples) {
    if (kept == 0 || sample.time != samples[kept - 1].time) {
      samples[kept++] = sample;
      continue;
    }
    double& mm = samples[kept - 1].mm;
    if (mm != sample.mm && selected.holds(sample.time)) track.disputes.push_back({sample.time, mm, sample.mm});
    if (track.convention.repeats == Repeats::kLast) mm = sample.mm;
  }
  samples.resize(kept);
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
    if (const Repeats rule = track.convention.repeats; rule == Repeats::kFirst || rule == Repeats::kLast) {
      keep_first_or_last(track, selected_);
    } else {
      repeats += join_tables(track.samples, entry.table_starts);
    }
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
