#include "isohyet/records/timing/common_record.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "isohyet/base/text.h"
#include "isohyet/records/common_steps.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/timing/common_clock.h"
#include "isohyet/records/timing/depth_tracks.h"
#include "isohyet/records/timing/logger_tracks.h"
#include "isohyet/records/timing/missing_codes.h"
#include "isohyet/records/timing/reading_kinds.h"

namespace isohyet {
namespace {

std::vector<Track*> tracks_of_kind(std::vector<Track>& tracks, ReadingKind kind) {
  std::vector<Track*> found;
  for (Track& track : tracks) {
    if (track.convention.readings == kind) found.push_back(&track);
  }
  return found;
}

/// Converts each gauge's raw readings (its tracks) to depths over time intervals (timelines), sorted by gauge. If a
/// gauge has several, the one with the shortest step is first.
std::vector<GaugeTimeline> make_timelines(std::vector<Track>& tracks, const TimedRecord& record,
                                          ReadingTallies& tallies, const std::function<void()>& release_rows,
                                          Progress& progress) {
  const std::vector<Track*> depths = tracks_of_kind(tracks, ReadingKind::kDepth);
  std::vector<GaugeTimeline> timelines =
      timelines_of_depths(depths, record, depths.size() < tracks.size(), tallies, progress);
  const std::vector<Track*> logs = tracks_of_kind(tracks, ReadingKind::kTips);
  // Remove missing-value codes, such as 9999, from logs of tips or events. One row may hold a whole storm, so judge
  // whether its value is too large to be rain as if it were a daily total.
  for (Track* track : logs) drop_missing_codes(*track, kOneDay, record, tallies);
  // Free the index that finds a reading's row in its table. No later message cites a row, and converting logs of bucket
  // tips needs the memory.
  release_rows();
  std::ranges::move(timelines_of_totals(tracks_of_kind(tracks, ReadingKind::kCumulative), record, progress),
                    std::back_inserter(timelines));
  std::ranges::move(timelines_of_logs(logs, record, progress), std::back_inserter(timelines));
  std::erase_if(timelines, [](const GaugeTimeline& gauge) { return gauge.timeline.watched.empty(); });
  std::ranges::stable_sort(timelines, {}, [](const GaugeTimeline& gauge) {
    return std::pair(gauge.column, gauge.timeline.steps.length.mean_seconds());
  });
  return timelines;
}

bool is_within_day(const GaugeTimeline& gauge) { return is_shorter(gauge.timeline.steps.length, kOneDay); }

/// Shifts the readings that have a date but no time of day, so that their days begin at the hour given by --day-start.
void shift_date_only_readings(std::chrono::seconds day_start, std::span<GaugeTimeline> timelines,
                              std::span<const Track> tracks) {
  std::vector<std::size_t> bare;
  for (const Track& track : tracks) {
    if (!track.convention.has_clock) bare.push_back(track.series);
  }
  for (GaugeTimeline& gauge : timelines) {
    if (!is_within_day(gauge) && std::ranges::binary_search(bare, gauge.column)) gauge.timeline.shift(day_start);
  }
}

/// Chooses the length, alignment and range of the common time steps to which all gauges are resampled.
class StepChoice {
 public:
  StepChoice(std::span<const GaugeTimeline> timelines, const TimedRecord& record, const TimingRules& rules,
             bool spans_all_rows)
      : timelines_(timelines), record_(record), rules_(rules) {
    const std::vector<Time>& times = record.times.times;
    const TimeSpan rows{times.front(), times.back() + std::chrono::seconds(1)};
    extent_ = spans_all_rows || timelines.empty() ? rows : timelines.front().timeline.extent();
    for (const GaugeTimeline& gauge : timelines) {
      const TimeSpan own = gauge.timeline.extent();
      extent_ = {std::min(extent_.start, own.start), std::max(extent_.end, own.end)};
      if (gauge.timeline.watched_during(rules_.selected()).count() == 0) continue;
      // If a gauge has two records, the coarser one only fills gaps in the finer one. So it does not affect the choice
      // of step, unless it covers a clearly longer period.
      const bool is_second = !active_.empty() && active_.back()->column == gauge.column;
      if (is_second && own.length() <= 1.1 * active_.back()->timeline.extent().length()) continue;
      active_.push_back(&gauge);
      own_steps_.push_back(gauge.timeline.steps);
    }
  }

  StepGrid choose(std::optional<std::chrono::seconds> day_start, Progress& progress) const {
    const bool is_chosen = rules_.step.has_value();
    const StepLength length = is_chosen || timelines_.empty() ? chosen_step(record_.times, rules_) : default_step();
    const Time anchor = std::clamp(rules_.selected().start, extent_.start, extent_.end);
    const StepSequence steps = align_steps(own_steps_, {length, anchor, is_chosen, day_start});
    if (!is_chosen) refuse_different_hours(steps);
    std::int64_t first = steps.index(extent_.start);
    std::int64_t last = steps.index(extent_.end - std::chrono::seconds(1));
    if (first < last && steps.start(first) < extent_.start && !can_be_filled(steps, first)) ++first;
    if (first < last && steps.start(last + 1) > extent_.end && !can_be_filled(steps, last)) --last;
    const StepGrid whole{steps.start(first), length, static_cast<std::size_t>(last - first + 1)};
    const StepGrid grid = select_steps(whole, record_.times.times, rules_, record_.name, progress);
    check_record_size(grid, record_.series.size(), record_.name);
    report(steps, progress);
    return grid;
  }

 private:
  StepLength default_step() const {
    const auto is_of_tips = [](const GaugeTimeline* gauge) { return gauge->timeline.is_of_tips(); };
    if (active_.empty()) return std::max(timelines_.front().timeline.steps.length, kOneHour, is_shorter);
    return std::ranges::all_of(active_, is_of_tips) ? kOneHour : finest_common_step(own_steps_);
  }

  bool can_be_filled(const StepSequence& steps, std::int64_t step) const {
    return std::ranges::any_of(timelines_, [&](const GaugeTimeline& gauge) {
      return gauge.timeline.can_fill({steps.start(step), steps.start(step + 1)});
    });
  }

  void refuse_different_hours(const StepSequence& steps) const {
    const auto is_daily = [](const StepSequence& own) { return own.length == kOneDay; };
    const auto is_aligned = [&steps](const StepSequence& own) { return are_aligned(own, steps); };
    if (!std::ranges::all_of(own_steps_, is_daily) || std::ranges::all_of(own_steps_, is_aligned)) return;
    throw InputError(
        "{}: each gauge is read once a day, but not all at the same time, and no gauge with shorter steps shows when "
        "the rain fell. {} to assign each reading to its calendar date.",
        record_.name, pass("step", "1d"));
  }

  void report(const StepSequence& steps, Progress& progress) const {
    std::map<double, std::pair<std::string, std::vector<std::string>>> by_step;
    for (const GaugeTimeline* gauge : active_) {
      const Timeline& own = gauge->timeline;
      auto& [label, names] = by_step[own.steps.length.mean_seconds()];
      label = own.is_of_tips() ? "single tips" : own.steps.length.describe();
      names.push_back(record_.series[gauge->column]);
    }
    if (by_step.empty() || (by_step.size() == 1 && own_steps_.front().length == steps.length)) return;
    std::string found;
    for (const auto& [seconds, group] : by_step)
      found += formatted("{}{}{}", found.empty() ? "" : "; ", group.first,
                         by_step.size() > 1 ? " at " + listed(group.second, 4) : "");
    const std::string step = steps.length.describe();
    // Resampling gets a note rather than a warning if the caller chose the step or filters gauges by step, and so
    // expects it.
    if (rules_.step || rules_.takes_gauge)
      return progress.note("Readings ({}) were resampled to steps of {}.", found, step);
    if (by_step.size() == 1) {
      return progress.note("Readings ({}) were resampled to steps of {}. Use {} to choose another step.", found, step,
                           setting("step"));
    }
    progress.warn(
        "Readings ({}) were resampled to steps of {}, the shortest step that every gauge's readings can be summed to. "
        "With a shorter {}, the longer readings are split in proportion to the rain at nearby gauges with shorter "
        "steps.",
        found, step, setting("step"));
  }

  std::span<const GaugeTimeline> timelines_;
  const TimedRecord& record_;
  const TimingRules& rules_;
  TimeSpan extent_;
  std::vector<const GaugeTimeline*> active_;  ///< the gauges' records that have data between --from and --to
  /// The native time steps of each gauge's record that has data between --from and --to.
  std::vector<StepSequence> own_steps_;
};

/// Adds to each gauge's `left_out_mm` the rain before the first step and after the last. Rain that the user excluded
/// with --from or --to is not counted.
void count_trimmed_rain(std::span<const GaugeTimeline> timelines, const StepGrid& grid, const TimingRules& rules,
                        std::span<ResamplingSummary> accounts) {
  const auto [from, to] = rules.selected();
  const Time end = grid.start(static_cast<std::int64_t>(grid.count));
  for (std::size_t i = 0; i < timelines.size(); ++i) {
    if (!rules.from) accounts[i].left_out_mm += timelines[i].timeline.rain_during({from, grid.first});
    if (!rules.to) accounts[i].left_out_mm += timelines[i].timeline.rain_during({end, to});
  }
}

void report_accounts(std::span<const GaugeTimeline> timelines, std::span<const ResamplingSummary> accounts,
                     const TimedRecord& record, StepLength step, Progress& progress) {
  ResamplingSummary all;
  std::vector<std::string> with_losses;
  for (std::size_t i = 0; i < accounts.size(); ++i) {
    all.steps_filled += accounts[i].steps_filled;
    all.split_by_neighbours += accounts[i].split_by_neighbours;
    all.spread_evenly += accounts[i].spread_evenly;
    if (accounts[i].left_out_mm > 1e-6)
      with_losses.push_back(
          formatted("{} {} mm", record.series[timelines[i].column], significant(accounts[i].left_out_mm, 4)));
  }
  if (all.steps_filled == 0 && !timelines.empty() && !record.rules.from && !record.rules.to) {
    throw InputError(
        "No gauge of {} has readings for the whole of a step of {}. Choose a shorter {}; or, if times without a row "
        "were dry, {}.",
        record.name, step.describe(), setting("step"), pass("readings", "tips"));
  }
  if (all.split_by_neighbours > 0)
    progress.note("{} split between steps, in proportion to the rain at nearby gauges with shorter steps.",
                  counted(all.split_by_neighbours, "reading"));
  if (all.spread_evenly > 0) {
    progress.warn(
        "{} spread evenly over several steps, because no nearby gauge with shorter steps had rain to show when it "
        "fell.",
        counted(all.spread_evenly, "reading"));
  }
  if (!with_losses.empty()) {
    progress.warn(
        "Where a gauge's readings cover a step only in part, that step is treated as missing. This much rain was left "
        "out as a result: {}.",
        listed(with_losses));
  }
}

}  // namespace

SeriesTable on_common_steps(std::vector<Track>& tracks, const TimedRecord& record, const ColumnDistance& distance_m,
                            ReadingTallies& tallies, const std::function<void()>& release_rows, Progress& progress) {
  TimingRules rules = record.rules;
  // The count of implausibly large readings is redone later, once each gauge's kind of reading and step are known.
  tallies.improbable = {};
  if (rules.zone) restore_daily_clocks(tracks, *rules.zone);
  recognise_kinds(tracks, record.series, record.name, progress);
  ProgressStage silent(progress, 0, 0);
  std::vector<GaugeTimeline> timelines = make_timelines(tracks, record, tallies, release_rows, silent);
  tallies.report(progress);
  const std::size_t passed_over = std::erase_if(timelines, [&rules](const GaugeTimeline& gauge) {
    return rules.takes_gauge && !rules.takes_gauge(gauge.timeline.steps.length);
  });

  const auto day_start = std::ranges::any_of(timelines, is_within_day) ? rules.day_start : std::nullopt;
  if (day_start) shift_date_only_readings(*day_start, timelines, tracks);
  if (rules.zone) {
    rules =
        rules.on_clock(rules.step ? is_shorter(*rules.step, kOneDay) : std::ranges::all_of(timelines, is_within_day));
    bring_to_one_clock(timelines, tracks, *rules.zone, rules.is_in_utc);
  }
  const bool spans_all_rows =
      !day_start && !rules.zone && passed_over == 0 && std::ranges::all_of(tracks, [](const Track& track) {
        return track.convention.readings == ReadingKind::kDepth && track.convention.stamps != Stamps::kEnd;
      });
  const StepGrid grid = StepChoice(timelines, record, rules, spans_all_rows).choose(day_start, progress);
  Resampled result =
      resample(timelines, {grid.first, grid.length}, grid.count, record.series.size(), distance_m, progress);
  count_trimmed_rain(timelines, grid, rules, result.accounts);
  report_accounts(timelines, result.accounts, record, grid.length, progress);
  return {record.series, grid.axis(rules.day_shift), std::move(result.rain_mm)};
}

}  // namespace isohyet
