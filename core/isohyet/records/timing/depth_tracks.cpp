#include "isohyet/records/timing/depth_tracks.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/reading_schedule.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/timing/missing_codes.h"
#include "isohyet/records/timing/repeats.h"
#include "isohyet/records/timing/step_grid.h"

namespace isohyet {
namespace {

using ScheduleKind = ReadingSchedule::Kind;

StepLength longest_step(const ReadingSchedule& schedule) {
  StepLength longest = schedule.step;
  for (const ReadingSchedule::Segment& segment : schedule.segments)
    longest = std::max(longest, segment.step, is_shorter);
  return longest;
}

/// Resolves a duplicate reading outside --from and --to without any error or warning. Its value is still needed,
/// because the last selected step may extend over it.
double settle_unselected_repeat(double earlier, double later, Repeats repeats) {
  ReadingTallies unreported;
  return settle_repeat(earlier, later, {.repeats = repeats == Repeats::kAuto ? Repeats::kMissing : repeats}, unreported,
                       [] { return std::string(); });
}

class DepthTracks {
 public:
  DepthTracks(std::span<Track* const> tracks, const TimedRecord& record, ReadingTallies& tallies)
      : record_(record), rules_(record.rules), tallies_(tallies), selected_(rules_.selected()) {
    for (Track* track : tracks) {
      settle_repeats(*track);
      gauges_.push_back({track, find_reading_schedule(track->samples, track->convention.step)});
    }
    infer_step_of_short_tracks();
  }

  /// Applies --step to gauges that have at most one reading in each step, at whatever time: each reading is assigned
  /// whole to the step that contains its timestamp. If the record has finer gauges, a gauge whose own step is the
  /// chosen one, or that has under four readings, keeps its times, so that its readings can be split instead.
  void assign_to_chosen_steps(bool beside_others) {
    const StepLength step = chosen_step(record_.times, rules_);
    const std::vector<Time>& times = record_.times.times;
    const bool is_on_grid = step.is_even() && gcd_of_gaps(times) % step.seconds == 0;
    const StepSequence steps =
        is_on_grid ? StepSequence{times.front(), step} : steps_from_midnight(times.front(), step);
    const auto is_finer = [&steps](const Gauge& gauge) {
      const std::vector<Sample>& samples = gauge.track->samples;
      return gauge.schedule.step != steps.length && std::ranges::adjacent_find(samples, {}, [&steps](Sample s) {
                                                      return steps.index(s.time);
                                                    }) != samples.end();
    };
    const bool has_finer = beside_others || std::ranges::any_of(gauges_, is_finer);
    for (Gauge& gauge : gauges_) {
      std::vector<Sample>& samples = gauge.track->samples;
      // A record with a single timestamp gives no evidence of its step, so take the reading to be of the chosen step.
      if (times.size() == 1 && step.is_even() && gauge.track->convention.has_clock && !record_.times.implied_step) {
        gauge.schedule = {ScheduleKind::kRegular, step};
        continue;
      }
      if (is_finer(gauge) || !may_be_assigned(gauge, step)) continue;
      if (has_finer && (gauge.schedule.step == step || samples.size() < 4)) continue;
      if (gauge.schedule.kind == ScheduleKind::kNearlyRegular && gauge.schedule.step == step)
        snap_to_grid(samples, step);
      for (Sample& sample : samples) sample.time = steps.start(steps.index(sample.time));
      gauge.schedule = {ScheduleKind::kRegular, step};
    }
  }

  std::vector<GaugeTimeline> finish(Progress& progress) {
    std::vector<GaugeTimeline> timelines;
    std::vector<std::string> rough;
    for (auto& [track, schedule] : gauges_) {
      if (rules_.readings == ReadingKind::kAuto) refuse_uneven(*track, schedule);
      drop_accumulated(*track, schedule.step);
      const bool had_codes = drop_missing_codes(*track, longest_step(schedule), record_, tallies_);
      if (schedule.kind == ScheduleKind::kNearlyRegular) rough.push_back(record_.series[track->series]);
      if (track->samples.empty()) continue;
      if ((had_codes || !track->accumulations.empty()) && !schedule.segments.empty())
        schedule = find_reading_schedule(track->samples, track->convention.step);
      timelines.push_back(
          {timeline_of_depths(std::move(track->samples), schedule, track->convention.stamps == Stamps::kEnd),
           track->series});
    }
    if (!rough.empty())
      progress.note("Slightly irregular reading times were rounded to the regular time step at these gauges: {}.",
                    listed(rough));
    return timelines;
  }

 private:
  struct Gauge {
    Track* track;
    ReadingSchedule schedule;
  };

  void settle_repeats(Track& track) {
    std::vector<Sample>& samples = track.samples;
    std::size_t kept = 0;
    for (const Sample sample : samples) {
      if (kept == 0 || sample.time != samples[kept - 1].time) {
        samples[kept++] = sample;
      } else if (selected_.holds(sample.time)) {
        const auto describe = [&] { return record_.place_and_time(track, sample.time); };
        samples[kept - 1].mm = settle_repeat(samples[kept - 1].mm, sample.mm, track.convention, tallies_, describe);
      } else {
        samples[kept - 1].mm = settle_unselected_repeat(samples[kept - 1].mm, sample.mm, track.convention.repeats);
      }
    }
    samples.resize(kept);
    std::erase_if(samples, [](const Sample& sample) { return is_missing(sample.mm); });
  }

  /// Gives gauges with too few readings to show a step the shortest step found at the other gauges. The step inferred
  /// from all the times in their table may be too short.
  void infer_step_of_short_tracks() {
    std::optional<StepLength> finest;
    for (const Gauge& gauge : gauges_) {
      if (gauge.schedule.kind == ScheduleKind::kRegular || gauge.schedule.kind == ScheduleKind::kNearlyRegular)
        finest = std::min(finest.value_or(gauge.schedule.step), gauge.schedule.step, is_shorter);
    }
    for (auto& [track, schedule] : gauges_) {
      if (!finest || !finest->is_even() || schedule.kind != ScheduleKind::kUnknown) continue;
      const bool fits = gcd_of_gaps(times_of(track->samples)) % finest->seconds == 0;
      if (fits && track->convention.has_clock && (!track->convention.step || is_shorter(schedule.step, *finest)))
        schedule.step = *finest;
    }
  }

  static bool may_be_assigned(const Gauge& gauge, StepLength step) {
    const ReadingSchedule& schedule = gauge.schedule;
    const Convention& convention = gauge.track->convention;
    if (!schedule.segments.empty() || (schedule.step == step && !step.is_even())) return false;
    if (is_shorter(step, kOneDay) && (convention.stamps == Stamps::kEnd || !convention.has_clock)) return false;
    if (!is_shorter(step, schedule.step) || schedule.kind == ScheduleKind::kIrregular) return true;
    return schedule.kind == ScheduleKind::kUnknown && convention.has_clock &&
           share_of_single_steps(times_of(gauge.track->samples), schedule.step) < 1;
  }

  void refuse_uneven(const Track& track, const ReadingSchedule& schedule) const {
    const std::vector<Sample>& samples = track.samples;
    const bool may_be_tips = schedule.kind == ScheduleKind::kUnknown &&
                             schedule.step.mean_seconds() < kShortestLoggedStep && samples.size() > 1 &&
                             samples.front().mm > 0 &&
                             std::ranges::all_of(samples, [&](Sample s) { return s.mm == samples.front().mm; });
    if (schedule.kind != ScheduleKind::kIrregular && !may_be_tips) return;
    throw InputError(
        "{}, gauge {}: the times from {} onwards are irregular, so no step can be found. {} if the rows are bucket "
        "tips or events with dry weather between them; {} {} if each is the rain since the row before; or {} for a "
        "running total.",
        record_.name, record_.series[track.series], shown_time(samples.front().time), pass("readings", "tips"),
        setting("readings", "depth"), setting("stamps", "end"), setting("readings", "cumulative"));
  }

  void drop_accumulated(Track& track, StepLength step) {
    std::vector<Sample>& samples = track.samples;
    for (const Track::Accumulation& total : track.accumulations) {
      const StepSequence steps = steps_of_times(std::span(&total.time, 1), step);
      const Time end = steps.start(total.after + 1);
      auto sample = std::ranges::lower_bound(samples, steps.start(-total.before), {}, &Sample::time);
      for (; sample != samples.end() && sample->time < end; ++sample) sample->mm = kMissing;
      tallies_.accumulated += selected_.holds(total.time) ? 1 : 0;
    }
    std::erase_if(samples, [](Sample sample) { return is_missing(sample.mm); });
  }

  const TimedRecord& record_;
  const TimingRules& rules_;
  ReadingTallies& tallies_;
  TimeSpan selected_;
  std::vector<Gauge> gauges_;
};

}  // namespace

std::vector<GaugeTimeline> timelines_of_depths(std::span<Track* const> tracks, const TimedRecord& record,
                                               bool beside_others, ReadingTallies& tallies, Progress& progress) {
  DepthTracks depths(tracks, record, tallies);
  if (record.rules.step && !tracks.empty()) depths.assign_to_chosen_steps(beside_others);
  return depths.finish(progress);
}

}  // namespace isohyet
