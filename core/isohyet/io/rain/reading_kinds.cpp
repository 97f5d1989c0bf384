#include "isohyet/io/rain/reading_kinds.h"

#include <algorithm>
#include <map>
#include <set>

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

/// What one quick pass finds of a series, to spare most the closer look.
struct SeriesScreen {
  TotalSigns total;
  bool is_depths = false;
  bool has_dry = false;
  std::int64_t last_step = 0;
  std::size_t readings = 0;
  std::size_t gaps = 0;
  std::size_t gaps_in_a_row = 0;
  std::size_t most_gaps_in_a_row = 0;

  void add(std::int64_t step, Sample sample) {
    if (readings > 0 && step == last_step) return;
    if (!is_depths) {
      total.add(sample);
      is_depths = is_settled(total);
    }
    has_dry = has_dry || sample.mm == 0;
    const bool follows_gap = readings++ > 0 && step > last_step + 1;
    gaps += follows_gap ? 1 : 0;
    gaps_in_a_row = follows_gap ? gaps_in_a_row + 1 : 0;
    most_gaps_in_a_row = std::max(most_gaps_in_a_row, gaps_in_a_row);
    last_step = step;
  }
  bool has_odd_gaps() const { return 4 * gaps > readings || most_gaps_in_a_row >= 8 || (gaps > 0 && !has_dry); }
};

/// Calls `visit(series, step, sample)` for the readings of each series, in order.
template <typename Visit>
void for_each_reading(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                      std::span<const std::size_t> series, Visit visit) {
  const auto visit_outside = [&](bool before) {
    for (const Track& track : outside) {
      if (!std::ranges::binary_search(series, track.series)) continue;
      for (const Sample& sample : track.samples) {
        if ((sample.time < grid.first) == before) visit(track.series, grid.index(sample.time), sample);
      }
    }
  };
  visit_outside(true);
  for (std::size_t row = 0; row < rain_mm.rows(); ++row) {
    const auto step = static_cast<std::int64_t>(row);
    const Time time = grid.start(step);
    for (const std::size_t i : series) {
      if (!is_missing(rain_mm(row, i))) visit(i, step, Sample{time, rain_mm(row, i)});
    }
  }
  visit_outside(false);
}

}  // namespace

void recognise_kinds(std::span<Track> tracks, std::span<const std::string> series, const std::string& name,
                     Progress& progress) {
  KindFinder finder(tracks);
  finder.take_evident();
  if (finder.is_in_doubt()) {
    throw InputError(concat(name,
                            ": the readings never fall, but are too few to tell whether they are running totals. Pass "
                            "--readings cumulative if they are, or --readings depth if each is the rain of its step."));
  }
  finder.take_likely();
  const auto report = [&](ReadingKind kind, const char* finding) {
    const std::vector<std::string> names = finder.names_of(kind, series);
    if (names.empty()) return;
    progress.warn(concat(name, ": the readings of ",
                         names.size() == series.size() && names.size() > 1 ? "every gauge" : listed(names), finding,
                         " confirms that, and --readings depth takes each as the rain of one step."));
  };
  report(ReadingKind::kCumulative, " look like running totals, so their rises were taken. --readings cumulative");
  report(ReadingKind::kTips, " look like a log of tips or events, so an absent row was taken as dry. --readings tips");
}

bool holds_plain_depths(const Matrix<double>& rain_mm, const StepGrid& grid, std::span<const Track> outside,
                        const Convention& convention) {
  std::vector<SeriesScreen> screens(rain_mm.columns());
  for_each_reading(rain_mm, grid, outside, all_indices(screens.size()),
                   [&](std::size_t i, std::int64_t step, Sample sample) { screens[i].add(step, sample); });
  const bool is_open = convention.readings == ReadingKind::kAuto;
  const bool none_falls = std::ranges::all_of(screens, [](const SeriesScreen& s) { return s.total.falls() == 0; });
  std::vector<std::size_t> odd;
  for (std::size_t i = 0; i < screens.size(); ++i) {
    const TotalSigns& total = screens[i].total;
    if (is_open && (is_running_total(total, convention) || (none_falls && may_be_running_total(total, convention))))
      return false;
    if (screens[i].has_odd_gaps()) odd.push_back(i);
  }
  // A few at a time, so that they take little memory.
  constexpr std::size_t kBatch = 32;
  for (std::size_t first = 0; first < odd.size(); first += kBatch) {
    const std::span<const std::size_t> batch = std::span(odd).subspan(first, std::min(kBatch, odd.size() - first));
    std::map<std::size_t, std::vector<Sample>> samples;
    for_each_reading(rain_mm, grid, outside, batch, [&](std::size_t i, std::int64_t, Sample sample) {
      std::vector<Sample>& own = samples[i];
      if (own.empty() || sample.time > own.back().time) own.push_back(sample);
    });
    for (const auto& [series, own] : samples) {
      const Rhythm rhythm = find_rhythm(own, grid.length);
      if (rhythm.step != grid.length || !rhythm.spells.empty()) return false;
      if (is_open && is_shorter(grid.length, kOneDay) && LogSigns(own).shows_log()) return false;
    }
  }
  return true;
}

}  // namespace isohyet
