#include "isohyet/records/timing/reading_kinds.h"

#include <algorithm>
#include <set>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/records/running_total.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// How many rises make a series a suspected, or a certain, running total. By chance, ordinary depths rise five times in
/// a row about once in a thousand series, and twelve times about once in six billion.
constexpr std::size_t kSuspiciousRises = 5;
constexpr std::size_t kCertainRises = 12;

bool is_monthly(const Convention& convention) { return convention.step && convention.step->months > 0; }

bool is_running_total(const RunningTotalEvidence& signs, const Convention& convention) {
  if (convention.heading_suggests_total && signs.fits() && signs.rises() > 0 && signs.rises() + signs.holds() >= 3)
    return true;
  // Yearly values that keep rising are probably sorted by rank, since running totals are not recorded once a year.
  if (is_monthly(convention) && convention.step->months >= 12) return false;
  // Monthly depths can rise for half a year with the seasons, so they need twice as many rises.
  return signs.is_evident(is_monthly(convention) ? 2 * kCertainRises : kCertainRises);
}

bool may_be_running_total(const RunningTotalEvidence& signs, const Convention& convention) {
  const bool is_seasonal = convention.step && is_shorter(kOneDay, *convention.step);
  return !is_seasonal && signs.falls() == 0 && signs.is_evident(kSuspiciousRises);
}

/// Whether a series' values have decreased often enough to rule out a running total, so that its remaining readings
/// need not be examined.
bool is_settled(const RunningTotalEvidence& signs) { return signs.falls() >= 30 && signs.is_ruled_out(); }

bool is_log(const EventLogEvidence& signs, const Track& track) {
  // Many rows marked as missing indicate a regular time series with gaps, not an event log.
  return signs.shows_log() && track.logger.failed.size() <= signs.wet + signs.dry;
}

/// Whether a gauge, in a record where other gauges are logs of bucket tips or events, is nevertheless a regular time
/// series.
bool is_regular_series(const EventLogEvidence& signs, const Track& track, bool shares_table_with_log) {
  if (!track.convention.has_clock || (signs.unit > 0 && signs.unit % kOneDay.seconds == 0)) return true;
  if (!shares_table_with_log)
    return signs.dry > 2 || (signs.wet + signs.dry >= 3 && signs.keeps_a_step && signs.row_length().count() > 1);
  return signs.wet > 0 && signs.wet + signs.dry >= 4 && signs.keeps_a_step && signs.coverage >= 0.75 &&
         signs.unit >= 60;
}

class KindFinder {
 public:
  explicit KindFinder(std::span<Track> tracks) {
    for (Track& track : tracks) {
      if (track.convention.readings != ReadingKind::kAuto) continue;
      Candidate& candidate = candidates_.emplace_back(Candidate{&track, EventLogEvidence(track.samples)});
      for (std::size_t i = 0; i < track.samples.size() && !is_settled(candidate.total); ++i)
        candidate.total.add(track.samples[i]);
    }
  }

  /// Marks each gauge's raw readings as running totals, or as a log of bucket tips or events, if they clearly show that
  /// by themselves.
  void take_evident() {
    for (const auto& [track, log, total] : candidates_) {
      if (is_running_total(total, track->convention)) {
        track->convention.readings = ReadingKind::kCumulative;
        tables_of_totals_.insert(track->table);
      } else if (is_log(log, *track) && !may_be_running_total(total, track->convention)) {
        track->convention.readings = ReadingKind::kTips;
        tables_of_logs_.insert(track->table);
      } else if (total.is_ruled_out()) {
        tables_of_depths_.insert(track->table);
      }
    }
  }

  /// Decides whether each gauge that is still undecided has depths per step, bucket tips or running totals. A gauge
  /// with little or no rain gives no evidence of its own, so it is assumed to be of the same kind as the other gauges.
  void take_likely() {
    for (const auto& [track, log, total] : candidates_) {
      ReadingKind& kind = track->convention.readings;
      const bool among_totals = tables_of_totals_.contains(track->table) && !tables_of_depths_.contains(track->table);
      if (kind == ReadingKind::kTips && among_totals && total.rises() > 0 && total.fits())
        kind = ReadingKind::kCumulative;
      if (kind != ReadingKind::kAuto) continue;
      if ((among_totals && total.fits()) ||
          (!tables_of_totals_.empty() && may_be_running_total(total, track->convention))) {
        kind = ReadingKind::kCumulative;
      } else if (!tables_of_logs_.empty() && !is_regular_series(log, *track, tables_of_logs_.contains(track->table))) {
        kind = ReadingKind::kTips;
      } else {
        kind = ReadingKind::kDepth;
      }
    }
  }

  /// Whether the record is ambiguous: no series ever falls and some look like running totals, but none certainly is.
  bool is_in_doubt() const {
    const auto suggests = [](const Candidate& c) { return may_be_running_total(c.total, c.track->convention); };
    const auto allows = [](const Candidate& c) { return c.total.falls() == 0; };
    return tables_of_totals_.empty() && std::ranges::any_of(candidates_, suggests) &&
           std::ranges::all_of(candidates_, allows);
  }

  std::vector<std::string> names_of(ReadingKind kind, std::span<const std::string> series) const {
    std::vector<std::string> names;
    for (const Candidate& candidate : candidates_) {
      if (candidate.track->convention.readings == kind) names.push_back(series[candidate.track->series]);
    }
    return names;
  }

 private:
  struct Candidate {
    Track* track;
    EventLogEvidence log;
    RunningTotalEvidence total;
  };

  std::vector<Candidate> candidates_;
  std::set<std::size_t> tables_of_totals_;
  std::set<std::size_t> tables_of_logs_;
  std::set<std::size_t> tables_of_depths_;
};

/// Counts, for each series, how its readings and missing steps alternate, to find series that may have a longer step or
/// be logs of bucket tips. Every cell of the record is counted, so the loops are written to vectorise.
class GapCounts {
 public:
  GapCounts(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside)
      : readings_(rain_mm.columns()), pairs_(readings_), dry_(readings_), lone_(readings_), most_lone_(readings_) {
    add_outside(grid, outside, true);
    for (std::size_t row = 0; row < rain_mm.rows(); ++row) add(0, rain_mm.row(row), &rain_mm(row > 0 ? row - 1 : 0, 0));
    add_outside(grid, outside, false);
  }

  /// Whether series `i` has so many gaps, or so few dry readings, that it may not simply hold one rain depth per
  /// `step`. The threshold is lower for sub-daily steps, where gaps may indicate a log of bucket tips.
  bool is_odd(std::size_t i, StepLength step) const {
    const double gaps = readings_[i] - pairs_[i];
    return (is_shorter(step, kOneDay) ? 4 : 2) * gaps > readings_[i] || most_lone_[i] >= 8 ||
           (gaps > 0 && dry_[i] == 0);
  }

 private:
  /// Updates each series' counts of readings, dry readings and gaps with one step's values, `now`, which begin at
  /// series `first`; `before` holds the previous step's values. Each count has its own loop, because the compiler would
  /// use branches rather than vectorise a combined loop.
  void add(std::size_t first, std::span<const double> now, const double* before) {
    const auto update = [&](std::vector<double>& counts, const auto& next) {
      double* own = &counts[first];
      for (std::size_t i = 0; i < now.size(); ++i) own[i] = next(own[i], i);
    };
    const auto plus_read = [&](double count, std::size_t i) { return count + (is_missing(now[i]) ? 0.0 : 1.0); };
    update(readings_, plus_read);
    update(pairs_, [&](double count, std::size_t i) { return count + (is_missing(now[i] + before[i]) ? 0.0 : 1.0); });
    update(dry_, [&](double count, std::size_t i) { return count + (now[i] == 0 ? 1.0 : 0.0); });
    update(lone_, plus_read);
    update(lone_, [&](double count, std::size_t i) { return is_missing(now[i] + before[i]) ? count : 0.0; });
    update(most_lone_, [lone = &lone_[first]](double count, std::size_t i) { return std::max(count, lone[i]); });
  }

  void add_outside(const StepGrid& grid, std::span<const Track> outside, bool is_before) {
    for (const Track& track : outside) {
      std::optional<std::int64_t> last;
      for (const Sample& sample : track.samples) {
        const std::int64_t step = grid.index(sample.time);
        if ((sample.time < grid.first) != is_before || step == last) continue;
        const double before_mm = step > last.value_or(step) + 1 ? kMissing : 0;
        add(track.series, {&sample.mm, 1}, &before_mm);
        last = step;
      }
    }
  }

  std::vector<double> readings_;
  std::vector<double> pairs_;  ///< the number of readings whose previous step also has a reading
  std::vector<double> dry_;
  std::vector<double> lone_;  ///< the length of the current run of readings that each follow a missing step
  std::vector<double> most_lone_;
};

/// Calls `visit(series, sample)` for each reading of the given series in time order. `rain_mm` holds the readings at
/// the time steps of `grid`, and `outside` those before and after. Once `visit` returns false for a reading in
/// `rain_mm`, the rest of that series is skipped.
template <typename Visit>
void for_each_reading(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                      std::vector<std::size_t> series, Visit visit) {
  const auto visit_outside = [&](bool before) {
    for (const Track& track : outside) {
      if (!std::ranges::binary_search(series, track.series)) continue;
      std::optional<std::int64_t> last;
      for (const Sample& sample : track.samples) {
        const std::int64_t step = grid.index(sample.time);
        if ((sample.time < grid.first) == before && std::exchange(last, step) != step) visit(track.series, sample);
      }
    }
  };
  visit_outside(true);
  for (std::size_t row = 0; row < rain_mm.rows() && !series.empty(); ++row) {
    const Time time = grid.start(static_cast<std::int64_t>(row));
    std::erase_if(series, [&](std::size_t i) {
      return !is_missing(rain_mm(row, i)) && !visit(i, Sample{time, rain_mm(row, i)});
    });
  }
  visit_outside(false);
}

}  // namespace

void recognise_kinds(std::span<Track> tracks, std::span<const std::string> series, const std::string& name,
                     Progress& progress) {
  KindFinder finder(tracks);
  finder.take_evident();
  if (finder.is_in_doubt()) {
    throw InputError(
        "{}: the readings never fall, but are too few to tell whether they are running totals. {} if they are, or {} "
        "if each is the rain of its step.",
        name, pass("readings", "cumulative"), setting("readings", "depth"));
  }
  finder.take_likely();
  const auto report = [&](ReadingKind kind, const char* finding, const Message& confirmation) {
    const std::vector<std::string> names = finder.names_of(kind, series);
    if (names.empty()) return;
    progress.warn(
        "{}: the readings of {} look like {}. Use {} to confirm that, or {} to read each value as the rain of one "
        "step.",
        name, names.size() == series.size() && names.size() > 1 ? "every gauge" : listed(names), finding, confirmation,
        setting("readings", "depth"));
  };
  report(ReadingKind::kCumulative, "running totals, so the increase from each to the next was taken as the rain",
         setting("readings", "cumulative"));
  report(ReadingKind::kTips, "a log of tips or events, so times without a row were taken as dry",
         setting("readings", "tips"));
}

bool holds_plain_depths(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                        const Convention& convention) {
  std::vector<RunningTotalEvidence> totals(rain_mm.columns());
  for_each_reading(rain_mm, grid, outside, all_indices(totals.size()), [&](std::size_t i, Sample sample) {
    if (!is_settled(totals[i])) totals[i].add(sample);
    return !is_settled(totals[i]);
  });
  const bool is_open = convention.readings == ReadingKind::kAuto;
  const bool none_falls =
      std::ranges::all_of(totals, [](const RunningTotalEvidence& total) { return total.falls() == 0; });
  const GapCounts gaps(rain_mm, grid, outside);
  std::vector<std::size_t> odd;
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const RunningTotalEvidence& total = totals[i];
    if (is_open && (is_running_total(total, convention) || (none_falls && may_be_running_total(total, convention))))
      return false;
    if (gaps.is_odd(i, grid.length)) odd.push_back(i);
  }
  // Series with many gaps or no dry reading are copied out to test whether they have a longer step or are logs of
  // bucket tips. Copy at most 32 at a time, to limit the extra memory.
  const std::size_t at_once = std::clamp<std::size_t>(totals.size() / 8, 1, 32);
  for (std::size_t first = 0; first < odd.size(); first += at_once) {
    const std::span<const std::size_t> batch = std::span(odd).subspan(first, std::min(at_once, odd.size() - first));
    std::vector<std::vector<Sample>> samples(totals.size());
    for_each_reading(rain_mm, grid, outside, {batch.begin(), batch.end()}, [&](std::size_t i, Sample sample) {
      std::vector<Sample>& own = samples[i];
      if (own.empty() || sample.time > own.back().time) own.push_back(sample);
      return true;
    });
    for (const std::size_t series : batch) {
      const std::vector<Sample>& own = samples[series];
      const ReadingSchedule schedule = find_reading_schedule(own, grid.length);
      if (schedule.step != grid.length || !schedule.segments.empty()) return false;
      if (is_open && is_shorter(grid.length, kOneDay) && EventLogEvidence(own).shows_log()) return false;
    }
  }
  return true;
}

}  // namespace isohyet
