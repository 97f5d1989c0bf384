#include "isohyet/records/running_total.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "isohyet/base/missing.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

/// Wind and temperature make the total of a weighing gauge fluctuate by about this much.
constexpr double kNoiseMm = 0.3;
/// A drop in a gauge's running total larger than this, if it is not a counter reset, is taken to mean that the gauge
/// was emptied.
constexpr double kLeastEmptiedMm = 10;
/// A running total that drops and soon returns to about the same level is treated as a lost signal. Below this level,
/// it could be a real reset followed by a storm, so the return must be almost exact.
constexpr double kLeastHighLevelMm = 20;

/// Removes spikes and signal dropouts from a gauge's running totals: runs of up to three totals that jump away from the
/// current level and then return.
std::vector<Sample> without_total_spikes(std::span<const Sample> totals) {
  std::vector<Sample> kept;
  kept.reserve(totals.size());
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const double level = kept.empty() ? 0 : kept.back().mm;
    const double leap = std::abs(totals[i].mm - level);
    const double reach = level >= kLeastHighLevelMm ? leap / 4 : kNoiseMm;
    const bool has_left = level >= kLeastHighLevelMm / 4 && leap > std::min(level / 2, kLeastEmptiedMm);
    for (std::size_t back = i + 1; has_left && back < std::min(i + 4, totals.size()); ++back) {
      if (totals[back].mm < level - kNoiseMm || totals[back].mm > level + reach) continue;
      i = back;
      break;
    }
    kept.push_back(totals[i]);
  }
  return kept;
}

bool is_impossible_rise(Sample from, Sample to) {
  const double rise = to.mm - from.mm;
  const auto seconds = std::max<std::chrono::seconds>(to.time - from.time, std::chrono::minutes(1)).count();
  return rise > 50 && rise > improbable_rain_mm(static_cast<double>(seconds));
}

/// The typical behaviour of one gauge's running total, used to decide whether a fall is a reset or only noise.
struct CounterBehaviour {
  double largest_rise_mm = 0;
  bool is_noisy = false;
  /// If the gauge's running total is reset daily, the time of day of the first total after the reset.
  std::optional<std::chrono::seconds> daily_reset;

  explicit CounterBehaviour(std::span<const Sample> totals) {
    std::size_t dips = 0;
    std::size_t falls = 0;
    std::map<std::chrono::seconds, std::size_t> falls_at;
    for (std::size_t i = 1; i < totals.size(); ++i) {
      const double change = totals[i].mm - totals[i - 1].mm;
      if (!is_impossible_rise(totals[i - 1], totals[i])) largest_rise_mm = std::max(largest_rise_mm, change);
      if (change >= 0) continue;
      ++falls;
      ++falls_at[time_since_midnight(totals[i].time)];
      dips += -change <= kNoiseMm && 2 * totals[i].mm > totals[i - 1].mm ? 1 : 0;
    }
    is_noisy = 2 * dips > falls;
    if (falls < 2 || is_noisy) return;
    const auto [clock, count] = *std::ranges::max_element(falls_at, {}, [](const auto& at) { return at.second; });
    std::size_t chances = 0;
    for (std::size_t i = 1; i < totals.size(); ++i)
      chances += totals[i - 1].mm > 0 && time_since_midnight(totals[i].time) == clock ? 1 : 0;
    if (count >= 2 && 3 * count >= 2 * chances) daily_reset = clock;
  }

  /// Whether the running total is reset daily, and a reset falls after `from` and no later than `to`.
  bool restarts_between(Time from, Time to) const {
    if (!daily_reset) return false;
    const StepSequence days{Time(*daily_reset), kOneDay};
    return days.index(to) > days.index(from);
  }
};

/// The level that a running total must exceed to count as new rain. If the total stays clearly below it for a day, as
/// with evaporation, the level is lowered to that day's highest total.
class HighWaterMark {
 public:
  explicit HighWaterMark(Sample total) : mm_(total.mm), since_(total.time) {}

  double mm() const { return mm_; }
  void stay_under(Sample total) {
    highest_since_ = std::max(highest_since_, total.mm);
    if (total.time - since_ < std::chrono::days(1)) return;
    if (mm_ - highest_since_ > kNoiseMm) mm_ = highest_since_;
    since_ = total.time;
    highest_since_ = 0;
  }

 private:
  double mm_;
  Time since_;
  double highest_since_ = 0;
};

}  // namespace

void RunningTotalEvidence::add(Sample sample) {
  const double change = sample.mm - level_.mm;
  if (level_.mm > 0 && change <= 0 && -change <= (level_.mm >= 5 ? std::max(kNoiseMm, 0.02 * level_.mm) : 0)) {
    ++holds_;
    return;
  }
  if (level_.mm > 0 && change > 0) {
    const double rate = change / static_cast<double>(std::max<std::int64_t>((sample.time - level_.time).count(), 1));
    slowest_ = rises_++ == 0 ? rate : std::min(slowest_, rate);
    fastest_ = std::max(fastest_, rate);
    gained_mm_ += change;
  } else if (change < 0) {
    ++falls_;
    shallow_falls_ += 2 * sample.mm >= level_.mm ? 1 : 0;
  }
  level_ = sample;
}

bool RunningTotalEvidence::fits() const {
  if (rises_ >= 20 * falls_) return true;
  return 4 * shallow_falls_ <= falls_ && 2 * rises_ >= 3 * falls_ && rises_ + holds_ >= 5 * falls_;
}

bool RunningTotalEvidence::is_evident(std::size_t least_rises) const {
  const bool is_staircase = rises_ >= 4 * falls_ && 3 * rises_ >= least_rises && holds_ >= least_rises;
  return fits() && fastest_ > 1.25 * slowest_ && gained_mm_ >= 2 && (rises_ >= least_rises || is_staircase);
}

Rises rises_of(std::span<const Sample> all_totals) {
  Rises rises{without_total_spikes(all_totals)};
  std::vector<Sample>& samples = rises.samples;
  rises.spikes = all_totals.size() - samples.size();
  if (samples.empty()) return rises;
  const CounterBehaviour behaviour(samples);
  Sample before = samples.front();
  HighWaterMark mark(before);
  samples.front().mm = kMissing;
  for (Sample& sample : std::span(samples).subspan(1)) {
    const Sample total = sample;
    const double drop = mark.mm() - total.mm;
    // A small running total just after a fall is rain since a counter reset. A large one is water left in a partly
    // emptied gauge, and is not new rain.
    const bool is_rain = total.mm <= std::max(2 * behaviour.largest_rise_mm, 2.0);
    const bool is_noise = behaviour.is_noisy && (drop <= kNoiseMm || 2 * total.mm > mark.mm());
    const bool on_schedule = behaviour.restarts_between(before.time, total.time);
    const bool is_reset = on_schedule || (total.mm < before.mm && is_rain && !is_noise);
    if (is_reset) {
      sample.mm = total.mm;
      if (mark.mm() > 0) rises.resets.push_back(total.time);
    } else if (drop > kLeastEmptiedMm || is_impossible_rise(before, total)) {
      sample.mm = kMissing;
      ++rises.unknown;
    } else {
      sample.mm = without_rounding_error(std::max(-drop, 0.0));
    }
    if (drop > 0 && !is_reset && !is_missing(sample.mm)) {
      mark.stay_under(total);
    } else {
      mark = HighWaterMark(total);
    }
    before = total;
  }
  return rises;
}

Timeline timeline_of_rises(Rises rises, const ReadingSchedule& schedule, bool stamped_at_end,
                           std::chrono::seconds max_silence) {
  std::vector<Sample>& samples = rises.samples;
  if (schedule.kind == ReadingSchedule::Kind::kNearlyRegular) snap_to_grid(samples, schedule.step);
  Timeline timeline{.steps =
                        schedule.kind == ReadingSchedule::Kind::kIrregular
                            ? steps_from_midnight(samples.front().time, std::max(schedule.step, kOneHour, is_shorter))
                            : steps_of_samples(samples, schedule.step)};
  const auto few_steps = std::chrono::seconds(std::llround(3 * timeline.steps.length.mean_seconds()));
  const auto end_of = [&](Time time) { return stamped_at_end ? time : span_of_stamp(time, timeline.steps, false).end; };
  Time start = span_of_stamp(samples.front().time, timeline.steps, stamped_at_end).start;
  for (const Sample& rise : samples) {
    const TimeSpan span{start, std::max(end_of(rise.time), start + std::chrono::seconds(1))};
    start = span.end;
    // Rain between the last running total and a reset of the counter is lost. The loss matters only if the reset
    // happened during a long gap in the record, so such an interval is left missing.
    const bool is_reset = span.length() > few_steps && std::ranges::binary_search(rises.resets, rise.time);
    if (!is_missing(rise.mm) && !is_reset && span.length() <= std::max(max_silence, few_steps))
      timeline.add(span, rise.mm);
  }
  return timeline;
}

}  // namespace isohyet
