#include "isohyet/records/timing/depth_tracks.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/records/rhythm.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/timing/missing_codes.h"
#include "isohyet/records/timing/repeats.h"
#include "isohyet/records/timing/step_grid.h"

namespace isohyet {
namespace {

using RhythmKind = Rhythm::Kind;

StepLength longest_step(const Rhythm& rhythm) {
  StepLength longest = rhythm.step;
  for (const Rhythm::Spell& spell : rhythm.spells) longest = std::max(longest, spell.step, is_shorter);
  return longest;
}

/// Outside --from and --to nothing is refused or reported, but the last step may still hold the reading.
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
      gauges_.push_back({track, find_rhythm(track->samples, track->convention.step)});
    }
    lend_step_to_short_tracks();
  }

  /// With --step, a gauge that is read once in each step, at whatever time, is booked on the steps that hold its times.
  /// But if finer gauges can time its rain, only one that has no step of its own.
  void book_on_chosen_steps(bool beside_others) {
    const StepLength step = chosen_step(record_.times, rules_);
    const std::vector<Time>& times = record_.times.times;
    const bool is_on_grid = step.is_even() && common_gap(times) % step.seconds == 0;
    const StepSequence steps =
        is_on_grid ? StepSequence{times.front(), step} : steps_from_midnight(times.front(), step);
    const auto is_finer = [&steps](const Gauge& gauge) {
      const std::vector<Sample>& samples = gauge.track->samples;
      return gauge.rhythm.step != steps.length && std::ranges::adjacent_find(samples, {}, [&steps](Sample s) {
                                                    return steps.index(s.time);
                                                  }) != samples.end();
    };
    const bool has_finer = beside_others || std::ranges::any_of(gauges_, is_finer);
    for (Gauge& gauge : gauges_) {
      std::vector<Sample>& samples = gauge.track->samples;
      // A lone time of day says nothing of its step, so there is no longer one to split.
      if (times.size() == 1 && step.is_even() && gauge.track->convention.has_clock && !record_.times.implied_step) {
        gauge.rhythm = {RhythmKind::kEven, step};
        continue;
      }
      if (is_finer(gauge) || !may_be_booked(gauge, step)) continue;
      if (has_finer && (gauge.rhythm.step == step || samples.size() < 4)) continue;
      if (gauge.rhythm.kind == RhythmKind::kRough && gauge.rhythm.step == step) snap_to_grid(samples, step);
      for (Sample& sample : samples) sample.time = steps.start(steps.index(sample.time));
      gauge.rhythm = {RhythmKind::kEven, step};
    }
  }

  std::vector<GaugeTimeline> finish(Progress& progress) {
    std::vector<GaugeTimeline> timelines;
    std::vector<std::string> rough;
    for (auto& [track, rhythm] : gauges_) {
      if (rules_.readings == ReadingKind::kAuto) refuse_uneven(*track, rhythm);
      drop_accumulated(*track, rhythm.step);
      const bool had_codes = drop_codes(*track, longest_step(rhythm), record_, tallies_);
      if (rhythm.kind == RhythmKind::kRough) rough.push_back(record_.series[track->series]);
      if (track->samples.empty()) continue;
      if ((had_codes || !track->accumulations.empty()) && !rhythm.spells.empty())
        rhythm = find_rhythm(track->samples, track->convention.step);
      timelines.push_back(
          {timeline_of_depths(std::move(track->samples), rhythm, track->convention.stamps == Stamps::kEnd),
           track->series});
    }
    if (!rough.empty()) progress.note("Times a little off their step were moved onto it, at {}.", listed(rough));
    return timelines;
  }

 private:
  struct Gauge {
    Track* track;
    Rhythm rhythm;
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

  /// A gauge with a reading or two has the finest step of the others, which their table's times may understate.
  void lend_step_to_short_tracks() {
    std::optional<StepLength> finest;
    for (const Gauge& gauge : gauges_) {
      if (gauge.rhythm.kind == RhythmKind::kEven || gauge.rhythm.kind == RhythmKind::kRough)
        finest = std::min(finest.value_or(gauge.rhythm.step), gauge.rhythm.step, is_shorter);
    }
    for (auto& [track, rhythm] : gauges_) {
      if (!finest || !finest->is_even() || rhythm.kind != RhythmKind::kUnknown) continue;
      const bool fits = common_gap(times_of(track->samples)) % finest->seconds == 0;
      if (fits && track->convention.has_clock && (!track->convention.step || is_shorter(rhythm.step, *finest)))
        rhythm.step = *finest;
    }
  }

  static bool may_be_booked(const Gauge& gauge, StepLength step) {
    const Rhythm& rhythm = gauge.rhythm;
    const Convention& convention = gauge.track->convention;
    if (!rhythm.spells.empty() || (rhythm.step == step && !step.is_even())) return false;
    if (is_shorter(step, kOneDay) && (convention.stamps == Stamps::kEnd || !convention.has_clock)) return false;
    if (!is_shorter(step, rhythm.step) || rhythm.kind == RhythmKind::kUneven) return true;
    return rhythm.kind == RhythmKind::kUnknown && convention.has_clock &&
           share_of_single_steps(times_of(gauge.track->samples), rhythm.step) < 1;
  }

  void refuse_uneven(const Track& track, const Rhythm& rhythm) const {
    const std::vector<Sample>& samples = track.samples;
    const bool may_be_tips = rhythm.kind == RhythmKind::kUnknown && rhythm.step.mean_seconds() < kShortestLoggedStep &&
                             samples.size() > 1 && samples.front().mm > 0 &&
                             std::ranges::all_of(samples, [&](Sample s) { return s.mm == samples.front().mm; });
    if (rhythm.kind != RhythmKind::kUneven && !may_be_tips) return;
    throw InputError(
        "{}, gauge {}: the times from {} keep to no step. {} if the rows are tips or events, with dry weather between "
        "them; {} {} if each is the rain since the row before; or {} for a running total.",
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
  if (record.rules.step && !tracks.empty()) depths.book_on_chosen_steps(beside_others);
  return depths.finish(progress);
}

}  // namespace isohyet
