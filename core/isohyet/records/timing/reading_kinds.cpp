#include "isohyet/records/timing/reading_kinds.h"

#include <algorithm>
#include <set>
#include <utility>

#include "isohyet/base/text.h"
#include "isohyet/records/running_total.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// Depths rise this often without a fall about once in a thousand tries, and twelve times once in six billion.
constexpr std::size_t kSuspiciousRises = 5;
constexpr std::size_t kCertainRises = 12;

bool is_monthly(const Convention& convention) { return convention.step && convention.step->months > 0; }

bool is_running_total(const TotalSigns& signs, const Convention& convention) {
  if (convention.heads_total && signs.fits() && signs.rises() > 0 && signs.rises() + signs.holds() >= 3) return true;
  // No counter is read once a year, but yearly values are often listed by rank.
  if (is_monthly(convention) && convention.step->months >= 12) return false;
  // Months may well rise for half of the year.
  return signs.is_evident(is_monthly(convention) ? 2 * kCertainRises : kCertainRises);
}

bool may_be_running_total(const TotalSigns& signs, const Convention& convention) {
  const bool is_seasonal = convention.step && is_shorter(kOneDay, *convention.step);
  return !is_seasonal && signs.falls() == 0 && signs.is_evident(kSuspiciousRises);
}

/// No record of depths needs more than this many falls to show that it is one.
bool is_settled(const TotalSigns& signs) { return signs.falls() >= 30 && signs.is_ruled_out(); }

bool is_log(const LogSigns& signs, const Track& track) {
  // Rows that say "missing" are the gaps of a table of steps.
  return signs.shows_log() && track.logger.failed.size() <= signs.wet + signs.dry;
}

/// Whether a gauge beside logs keeps steps of its own.
bool keeps_steps(const LogSigns& signs, const Track& track, bool shares_table_with_log) {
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
      Candidate& candidate = candidates_.emplace_back(Candidate{&track, LogSigns(track.samples)});
      for (std::size_t i = 0; i < track.samples.size() && !is_settled(candidate.total); ++i)
        candidate.total.add(track.samples[i]);
    }
  }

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

  /// A gauge that stayed dry, or nearly, shows nothing itself, and is taken to be like the others.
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
      } else if (!tables_of_logs_.empty() && !keeps_steps(log, *track, tables_of_logs_.contains(track->table))) {
        kind = ReadingKind::kTips;
      } else {
        kind = ReadingKind::kDepth;
      }
    }
  }

  /// Whether nothing speaks against running totals, and too little for them.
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
    LogSigns log;
    TotalSigns total;
  };

  std::vector<Candidate> candidates_;
  std::set<std::size_t> tables_of_totals_;
  std::set<std::size_t> tables_of_logs_;
  std::set<std::size_t> tables_of_depths_;
};

/// How the readings of each series lie among its gaps. Every cell passes through this, so it is laid out to vectorise.
class GapCounts {
 public:
  GapCounts(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside)
      : readings_(rain_mm.columns()), pairs_(readings_), dry_(readings_), lone_(readings_), most_lone_(readings_) {
    add_outside(grid, outside, true);
    for (std::size_t row = 0; row < rain_mm.rows(); ++row) add(0, rain_mm.row(row), &rain_mm(row > 0 ? row - 1 : 0, 0));
    add_outside(grid, outside, false);
  }

  /// Whether a series needs a closer look. Within a day, fewer gaps may already be those of a log of tips.
  bool is_odd(std::size_t i, StepLength step) const {
    const double gaps = readings_[i] - pairs_[i];
    return (is_shorter(step, kOneDay) ? 4 : 2) * gaps > readings_[i] || most_lone_[i] >= 8 ||
           (gaps > 0 && dry_[i] == 0);
  }

 private:
  /// For the series from `first` on. A compiler turns tests that share a loop back into branches.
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
  std::vector<double> pairs_;  ///< readings that follow one at the step before
  std::vector<double> dry_;
  std::vector<double> lone_;  ///< readings in a row that each follow a gap
  std::vector<double> most_lone_;
};

/// Calls `visit(series, sample)` for the readings of each series in order, until it returns false for that series.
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
  const auto report = [&](ReadingKind kind, const Message& finding) {
    const std::vector<std::string> names = finder.names_of(kind, series);
    if (names.empty()) return;
    progress.warn("{}: the readings of {}{} confirms that, and {} takes each as the rain of one step.", name,
                  names.size() == series.size() && names.size() > 1 ? "every gauge" : listed(names), finding,
                  setting("readings", "depth"));
  };
  report(ReadingKind::kCumulative,
         Message(" look like running totals, so their rises were taken. {}", setting("readings", "cumulative")));
  report(ReadingKind::kTips, Message(" look like a log of tips or events, so an absent row was taken as dry. {}",
                                     setting("readings", "tips")));
}

bool holds_plain_depths(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                        const Convention& convention) {
  std::vector<TotalSigns> totals(rain_mm.columns());
  for_each_reading(rain_mm, grid, outside, all_indices(totals.size()), [&](std::size_t i, Sample sample) {
    if (!is_settled(totals[i])) totals[i].add(sample);
    return !is_settled(totals[i]);
  });
  const bool is_open = convention.readings == ReadingKind::kAuto;
  const bool none_falls = std::ranges::all_of(totals, [](const TotalSigns& total) { return total.falls() == 0; });
  const GapCounts gaps(rain_mm, grid, outside);
  std::vector<std::size_t> odd;
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const TotalSigns& total = totals[i];
    if (is_open && (is_running_total(total, convention) || (none_falls && may_be_running_total(total, convention))))
      return false;
    if (gaps.is_odd(i, grid.length)) odd.push_back(i);
  }
  // A few at a time, so that they take little memory beside the record.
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
      const Rhythm rhythm = find_rhythm(own, grid.length);
      if (rhythm.step != grid.length || !rhythm.spells.empty()) return false;
      if (is_open && is_shorter(grid.length, kOneDay) && LogSigns(own).shows_log()) return false;
    }
  }
  return true;
}

}  // namespace isohyet
