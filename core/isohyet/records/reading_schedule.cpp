#include "isohyet/records/reading_schedule.h"

#include <algorithm>
#include <cmath>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// The number of consecutive equal intervals between readings needed to show that a gauge has changed its step. A
/// shorter run could be caused by rows lost in transmission.
constexpr std::size_t kLeastSegmentGaps = 48;

std::vector<std::int64_t> gaps_between(std::span<const Time> times) {
  std::vector<std::int64_t> gaps(times.size() - 1);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = (times[i + 1] - times[i]).count();
  return gaps;
}

StepLength step_of_gap(std::int64_t seconds) {
  const bool is_month = seconds >= 28 * kOneDay.seconds && seconds <= 31 * kOneDay.seconds;
  return is_month ? StepLength{.months = 1} : StepLength{.seconds = seconds};
}

/// Returns the index, from `earliest` to `latest`, of the reading at which a gauge changes its step from `before` to
/// `after`. Readings that are too close together for the longer step go to the segment with the shorter step.
std::size_t first_of_segment(std::span<const std::int64_t> gaps, std::size_t earliest, std::size_t latest,
                             StepLength before, StepLength after) {
  const StepLength longer = std::max(before, after, is_shorter);
  const auto is_close = [&](std::size_t i) { return is_shorter(step_of_gap(gaps[i]), longer); };
  std::size_t first = longer == before ? earliest : latest;
  while (longer == before && first < latest && !is_close(first)) ++first;
  while (longer == after && first > earliest && !is_close(first - 1)) --first;
  return first;
}

std::vector<ReadingSchedule::Segment> find_step_segments(std::span<const std::int64_t> gaps) {
  std::vector<ReadingSchedule::Segment> segments;
  std::size_t end_of_last = 0;
  for (std::size_t first = 0, end = 0; first < gaps.size(); first = end) {
    const StepLength step = step_of_gap(gaps[first]);
    while (end < gaps.size() && step_of_gap(gaps[end]) == step) ++end;
    if (end - first < (step.months > 0 ? 12 : kLeastSegmentGaps) || !is_common_gauge_step(step)) continue;
    if (segments.empty()) {
      segments.push_back({0, step});
    } else if (step != segments.back().step) {
      segments.push_back({first_of_segment(gaps, end_of_last, first, segments.back().step, step), step});
    }
    end_of_last = end;
  }
  return segments;
}

StepLength longest_lasting_step(std::span<const ReadingSchedule::Segment> segments, std::size_t readings) {
  const auto seconds_at_least = [&](StepLength least) {
    double seconds = 0;
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const std::size_t count = (i + 1 < segments.size() ? segments[i + 1].first : readings) - segments[i].first;
      if (!is_shorter(segments[i].step, least)) seconds += static_cast<double>(count) * segments[i].step.mean_seconds();
    }
    return seconds;
  };
  StepLength longest = std::ranges::min(segments, is_shorter, &ReadingSchedule::Segment::step).step;
  const double all = seconds_at_least(longest);
  for (const ReadingSchedule::Segment& segment : segments) {
    if (is_shorter(longest, segment.step) && 10 * seconds_at_least(segment.step) >= all) longest = segment.step;
  }
  return longest;
}

/// Whether a gauge's readings, spaced by `own`, are really totals over that longer step. The alternative is that the
/// gauge has the table's shorter step and many missing rows.
bool shows_longer_step(std::span<const Time> times, StepLength own, StepLength table_step) {
  if (!is_shorter(table_step, own) || !is_common_gauge_step(own)) return false;
  const double share = share_of_single_steps(times, own);
  if (own == kOneDay) return times.size() >= 4 || share == 1;
  if (!is_shorter(table_step, kOneDay)) {
    if (share == 1 && table_step == kOneDay) return times.size() >= (own.months == 1 ? 2U : 4U);
    return times.size() >= (own.months == 1 ? 4U : 6U) && share > 0.5;
  }
  const std::size_t least = own.mean_seconds() < 4 * table_step.mean_seconds() ? 8 : 4;
  return (times.size() >= 24 && share >= 0.2) || (times.size() >= least && share >= 0.75);
}

/// The signed offset of `seconds` from the nearest multiple of `step`.
std::int64_t off_grid(std::int64_t seconds, std::int64_t step) {
  return std::llround(std::remainder(static_cast<double>(seconds), static_cast<double>(step)));
}

std::optional<ReadingSchedule> nearly_regular_schedule(std::span<const std::int64_t> gaps) {
  const StepLength step = nearest_common_gauge_step(median_of({gaps.begin(), gaps.end()}));
  if (gaps.size() < 3 || !step.is_even()) return std::nullopt;
  std::size_t single = 0;
  std::size_t near = 0;
  for (const std::int64_t gap : gaps) {
    const std::int64_t off = 2 * gap < step.seconds ? step.seconds : std::abs(off_grid(gap, step.seconds));
    near += 6 * off <= step.seconds ? 1 : 0;
    single += 6 * std::abs(gap - step.seconds) <= step.seconds ? 1 : 0;
  }
  if (5 * near < 4 * gaps.size() || 5 * single < 3 * gaps.size()) return std::nullopt;
  return ReadingSchedule{ReadingSchedule::Kind::kNearlyRegular, step};
}

/// Whether the readings are mostly `step` apart, although the hour of reading shifts occasionally. That happens when a
/// gauge is read on daylight saving time and its times are given in UTC.
bool keeps_step_across_clock_changes(std::span<const std::int64_t> gaps, StepLength step) {
  if (!step.is_even() || step.seconds < 4 * kOneHour.seconds) return false;
  const auto too_close =
      std::ranges::count_if(gaps, [step](std::int64_t gap) { return gap < step.seconds - kOneHour.seconds; });
  return 5 * std::ranges::count(gaps, step.seconds) >= 3 * std::ssize(gaps) && 100 * too_close < std::ssize(gaps);
}

}  // namespace

ReadingSchedule find_reading_schedule(std::span<const Sample> samples, std::optional<StepLength> table_step) {
  using Kind = ReadingSchedule::Kind;
  if (samples.size() < 2) return {Kind::kUnknown, table_step.value_or(kOneDay)};
  const std::vector<Time> times = times_of(samples);
  const std::vector<std::int64_t> gaps = gaps_between(times);
  std::vector<ReadingSchedule::Segment> segments = find_step_segments(gaps);
  if (segments.size() > 1) return {Kind::kRegular, longest_lasting_step(segments, times.size()), std::move(segments)};
  const StepLength own = step_of_times(times);
  if (!segments.empty() && is_shorter(own, segments[0].step) && keeps_step_across_clock_changes(gaps, segments[0].step))
    return {Kind::kNearlyRegular, segments[0].step};
  if (table_step && shows_longer_step(times, own, *table_step)) return {Kind::kRegular, own};
  if (times.size() < 4) return {Kind::kUnknown, table_step.value_or(own)};
  if (keeps_step(times, own)) return {Kind::kRegular, table_step.value_or(own)};
  if (const std::optional<ReadingSchedule> rough = nearly_regular_schedule(gaps);
      rough && times.size() >= (table_step ? 6U : 4U))
    return *rough;
  return table_step ? ReadingSchedule{Kind::kRegular, *table_step}
                    : ReadingSchedule{Kind::kIrregular, nearest_common_gauge_step(median_of(gaps))};
}

StepSequence steps_of_samples(std::span<const Sample> samples, StepLength step) {
  const std::vector<Time> times = times_of(samples);
  if (!step.is_even()) return steps_of_times(times, step);
  const Time middle = times[times.size() / 2];
  std::vector<std::int64_t> offsets(times.size());
  std::ranges::transform(times, offsets.begin(),
                         [&](Time time) { return off_grid((time - middle).count(), step.seconds); });
  return {middle + std::chrono::seconds(median_of(std::move(offsets))), step};
}

void snap_to_grid(std::vector<Sample>& samples, StepLength step) {
  const Time typical = steps_of_samples(samples, step).first;
  // Readings are moved to a regular grid of times. Round that grid's origin (to 1, 5 or 30 minutes, by step length),
  // since a logger's clock drifts and an observer is rarely punctual.
  const std::int64_t round_to = is_shorter(step, kOneDay) ? (step.seconds >= 1800 ? 300 : 60) : 1800;
  const Time origin = typical - std::chrono::seconds(off_grid(typical.time_since_epoch().count(), round_to));
  const std::int64_t reach = is_shorter(step, kOneDay) ? step.seconds / 4 : step.seconds;
  std::size_t kept = 0;
  for (Sample sample : samples) {
    const std::int64_t off = off_grid((sample.time - origin).count(), step.seconds);
    if (std::abs(off) <= reach) sample.time -= std::chrono::seconds(off);
    if (kept > 0 && sample.time <= samples[kept - 1].time) {
      samples[kept - 1].mm += sample.mm;
    } else {
      samples[kept++] = sample;
    }
  }
  samples.resize(kept);
}

TimeSpan span_of_stamp(Time time, const StepSequence& steps, bool at_end) {
  const StepSequence own = steps.length.is_even() ? StepSequence{time, steps.length} : steps;
  const std::int64_t index = own.index(time) - (at_end ? steps_before_end(own, time) : 0);
  return {own.start(index), own.start(index + 1)};
}

Timeline timeline_of_depths(std::vector<Sample> samples, const ReadingSchedule& schedule, bool stamped_at_end) {
  using Kind = ReadingSchedule::Kind;
  if (schedule.kind == Kind::kNearlyRegular) snap_to_grid(samples, schedule.step);
  const bool is_uneven = schedule.kind == Kind::kIrregular;
  const std::vector<ReadingSchedule::Segment> segments =
      schedule.segments.empty() ? std::vector<ReadingSchedule::Segment>{{0, schedule.step}} : schedule.segments;
  Timeline timeline;
  for (std::size_t segment = 0; segment < segments.size(); ++segment) {
    const std::size_t first = segments[segment].first;
    const std::size_t end = segment + 1 < segments.size() ? segments[segment + 1].first : samples.size();
    const StepLength step = segments[segment].step;
    StepSequence steps = steps_of_samples(std::span(samples).subspan(first, end - first), step);
    if (step == schedule.step) timeline.steps = is_uneven ? steps_from_midnight(samples.front().time, step) : steps;
    if (is_uneven) steps.length = {.seconds = std::llround(step.mean_seconds())};
    // A reading extends to the next timestamp (or back to the previous one, if times mark the end). If that timestamp
    // is more than `reach` seconds away, a reading is missing in between, and the nominal step is used.
    const double reach = steps.length.mean_seconds() * (is_uneven                               ? 3
                                                        : schedule.kind == Kind::kNearlyRegular ? 1.25
                                                                                                : 1);
    const auto is_in_reach = [&](std::size_t later) {
      return steps.length.is_even() && later > 0 && later < samples.size() &&
             static_cast<double>((samples[later].time - samples[later - 1].time).count()) <= reach;
    };
    for (std::size_t i = first; i < end; ++i) {
      TimeSpan span = span_of_stamp(samples[i].time, steps, stamped_at_end);
      if (stamped_at_end && is_in_reach(i)) span.start = samples[i - 1].time;
      if (!stamped_at_end && is_in_reach(i + 1)) span.end = samples[i + 1].time;
      // Where the step changes, a monthly reading could overlap the daily readings next to it, so clip its span.
      if (!timeline.watched.empty()) span.start = std::max(span.start, timeline.watched.back().end);
      if (i + 1 == end && end < samples.size()) span.end = std::min(span.end, samples[end].time);
      span.end = std::max(span.end, span.start + std::chrono::seconds(1));
      timeline.add(span, samples[i].mm);
    }
  }
  return timeline;
}

}  // namespace isohyet
