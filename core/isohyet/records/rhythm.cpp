#include "isohyet/records/rhythm.h"

#include <algorithm>
#include <cmath>

#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// Fewer equal gaps in a row may be a spell of bad reception.
constexpr std::size_t kLeastSpell = 48;

std::vector<std::int64_t> gaps_between(std::span<const Time> times) {
  std::vector<std::int64_t> gaps(times.size() - 1);
  for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = (times[i + 1] - times[i]).count();
  return gaps;
}

StepLength step_of_gap(std::int64_t seconds) {
  const bool is_month = seconds >= 28 * kOneDay.seconds && seconds <= 31 * kOneDay.seconds;
  return is_month ? StepLength{.months = 1} : StepLength{.seconds = seconds};
}

/// Between two spells of different steps, the shorter step takes every reading that is too close for the longer.
std::size_t first_of_spell(std::span<const std::int64_t> gaps, std::size_t earliest, std::size_t latest,
                           StepLength before, StepLength after) {
  const StepLength longer = std::max(before, after, is_shorter);
  const auto is_close = [&](std::size_t i) { return is_shorter(step_of_gap(gaps[i]), longer); };
  std::size_t first = longer == before ? earliest : latest;
  while (longer == before && first < latest && !is_close(first)) ++first;
  while (longer == after && first > earliest && !is_close(first - 1)) --first;
  return first;
}

std::vector<Rhythm::Spell> find_spells(std::span<const std::int64_t> gaps) {
  std::vector<Rhythm::Spell> spells;
  std::size_t end_of_last = 0;
  for (std::size_t first = 0, end = 0; first < gaps.size(); first = end) {
    const StepLength step = step_of_gap(gaps[first]);
    while (end < gaps.size() && step_of_gap(gaps[end]) == step) ++end;
    if (end - first < (step.months > 0 ? 12 : kLeastSpell) || !is_customary(step)) continue;
    if (spells.empty()) {
      spells.push_back({0, step});
    } else if (step != spells.back().step) {
      spells.push_back({first_of_spell(gaps, end_of_last, first, spells.back().step, step), step});
    }
    end_of_last = end;
  }
  return spells;
}

StepLength longest_lasting_step(std::span<const Rhythm::Spell> spells, std::size_t readings) {
  const auto seconds_at_least = [&](StepLength least) {
    double seconds = 0;
    for (std::size_t i = 0; i < spells.size(); ++i) {
      const std::size_t count = (i + 1 < spells.size() ? spells[i + 1].first : readings) - spells[i].first;
      if (!is_shorter(spells[i].step, least)) seconds += static_cast<double>(count) * spells[i].step.mean_seconds();
    }
    return seconds;
  };
  StepLength longest = std::ranges::min(spells, is_shorter, &Rhythm::Spell::step).step;
  const double all = seconds_at_least(longest);
  for (const Rhythm::Spell& spell : spells) {
    if (is_shorter(longest, spell.step) && 10 * seconds_at_least(spell.step) >= all) longest = spell.step;
  }
  return longest;
}

/// Whether readings this far apart are totals of `own`, and not what gaps have left of the table's shorter steps.
bool shows_longer_step(std::span<const Time> times, StepLength own, StepLength table_step) {
  if (!is_shorter(table_step, own) || !is_customary(own)) return false;
  const double share = share_of_single_steps(times, own);
  if (own == kOneDay) return times.size() >= 4 || share == 1;
  if (!is_shorter(table_step, kOneDay)) {
    if (share == 1 && table_step == kOneDay) return times.size() >= (own.months == 1 ? 2U : 4U);
    return times.size() >= (own.months == 1 ? 4U : 6U) && share > 0.5;
  }
  const std::size_t least = own.mean_seconds() < 4 * table_step.mean_seconds() ? 8 : 4;
  return (times.size() >= 24 && share >= 0.2) || (times.size() >= least && share >= 0.75);
}

/// How far `seconds` is past the nearest multiple of `step`.
std::int64_t off_grid(std::int64_t seconds, std::int64_t step) {
  return std::llround(std::remainder(static_cast<double>(seconds), static_cast<double>(step)));
}

std::optional<Rhythm> rough_rhythm(std::span<const std::int64_t> gaps) {
  const StepLength step = nearest_customary_step(median_of({gaps.begin(), gaps.end()}));
  if (gaps.size() < 3 || !step.is_even()) return std::nullopt;
  std::size_t single = 0;
  std::size_t near = 0;
  for (const std::int64_t gap : gaps) {
    const std::int64_t off = 2 * gap < step.seconds ? step.seconds : std::abs(off_grid(gap, step.seconds));
    near += 6 * off <= step.seconds ? 1 : 0;
    single += 6 * std::abs(gap - step.seconds) <= step.seconds ? 1 : 0;
  }
  if (5 * near < 4 * gaps.size() || 5 * single < 3 * gaps.size()) return std::nullopt;
  return Rhythm{Rhythm::Kind::kRough, step};
}

/// Whether the readings keep to `step`, though their hour moves now and then, as that of the summer clock does in UTC.
bool keeps_step_on_moving_clock(std::span<const std::int64_t> gaps, StepLength step) {
  if (!step.is_even() || step.seconds < 4 * kOneHour.seconds) return false;
  const auto too_close =
      std::ranges::count_if(gaps, [step](std::int64_t gap) { return gap < step.seconds - kOneHour.seconds; });
  return 5 * std::ranges::count(gaps, step.seconds) >= 3 * std::ssize(gaps) && 100 * too_close < std::ssize(gaps);
}

}  // namespace

Rhythm find_rhythm(std::span<const Sample> samples, std::optional<StepLength> table_step) {
  using Kind = Rhythm::Kind;
  if (samples.size() < 2) return {Kind::kUnknown, table_step.value_or(kOneDay)};
  const std::vector<Time> times = times_of(samples);
  const std::vector<std::int64_t> gaps = gaps_between(times);
  std::vector<Rhythm::Spell> spells = find_spells(gaps);
  if (spells.size() > 1) return {Kind::kEven, longest_lasting_step(spells, times.size()), std::move(spells)};
  const StepLength own = step_of_times(times);
  if (!spells.empty() && is_shorter(own, spells[0].step) && keeps_step_on_moving_clock(gaps, spells[0].step))
    return {Kind::kRough, spells[0].step};
  if (table_step && shows_longer_step(times, own, *table_step)) return {Kind::kEven, own};
  if (times.size() < 4) return {Kind::kUnknown, table_step.value_or(own)};
  if (keeps_step(times, own)) return {Kind::kEven, table_step.value_or(own)};
  if (const std::optional<Rhythm> rough = rough_rhythm(gaps); rough && times.size() >= (table_step ? 6U : 4U))
    return *rough;
  return table_step ? Rhythm{Kind::kEven, *table_step} : Rhythm{Kind::kUneven, nearest_customary_step(median_of(gaps))};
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
  // A clock that is a little fast still means the full minute, and an observer the full hour.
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

Timeline timeline_of_depths(std::vector<Sample> samples, const Rhythm& rhythm, bool stamped_at_end) {
  using Kind = Rhythm::Kind;
  if (rhythm.kind == Kind::kRough) snap_to_grid(samples, rhythm.step);
  const bool is_uneven = rhythm.kind == Kind::kUneven;
  const std::vector<Rhythm::Spell> spells =
      rhythm.spells.empty() ? std::vector<Rhythm::Spell>{{0, rhythm.step}} : rhythm.spells;
  Timeline timeline;
  for (std::size_t spell = 0; spell < spells.size(); ++spell) {
    const std::size_t first = spells[spell].first;
    const std::size_t end = spell + 1 < spells.size() ? spells[spell + 1].first : samples.size();
    const StepLength step = spells[spell].step;
    StepSequence steps = steps_of_samples(std::span(samples).subspan(first, end - first), step);
    if (step == rhythm.step) timeline.steps = is_uneven ? steps_from_midnight(samples.front().time, step) : steps;
    if (is_uneven) steps.length = {.seconds = std::llround(step.mean_seconds())};
    // A reading runs to the next time, or from the one before, unless that is so far off that one is missing.
    const double reach = steps.length.mean_seconds() * (is_uneven ? 3 : rhythm.kind == Kind::kRough ? 1.25 : 1);
    const auto is_in_reach = [&](std::size_t later) {
      return steps.length.is_even() && later > 0 && later < samples.size() &&
             static_cast<double>((samples[later].time - samples[later - 1].time).count()) <= reach;
    };
    for (std::size_t i = first; i < end; ++i) {
      TimeSpan span = span_of_stamp(samples[i].time, steps, stamped_at_end);
      if (stamped_at_end && is_in_reach(i)) span.start = samples[i - 1].time;
      if (!stamped_at_end && is_in_reach(i + 1)) span.end = samples[i + 1].time;
      // Where the step changes, a month may reach into the days beside it.
      if (!timeline.watched.empty()) span.start = std::max(span.start, timeline.watched.back().end);
      if (i + 1 == end && end < samples.size()) span.end = std::min(span.end, samples[end].time);
      span.end = std::max(span.end, span.start + std::chrono::seconds(1));
      timeline.add(span, samples[i].mm);
    }
  }
  return timeline;
}

}  // namespace isohyet
