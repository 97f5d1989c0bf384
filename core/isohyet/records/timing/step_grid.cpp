#include "isohyet/records/timing/step_grid.h"

#include <algorithm>
#include <map>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/records/spacing.h"
#include "isohyet/records/time_zone.h"

namespace isohyet {
namespace {

namespace chrono = std::chrono;

void check_even(const std::vector<Time>& times, StepLength step, const std::string& name, Progress& progress) {
  if (!step.is_even() || times.size() < 4) return;
  std::map<std::int64_t, std::size_t> gaps;
  for (std::size_t i = 1; i < times.size(); ++i) ++gaps[(times[i] - times[i - 1]).count()];
  const auto usual = *std::ranges::max_element(gaps, {}, [](const auto& entry) { return entry.second; });
  if (5 * gaps[step.seconds] >= times.size() || usual.first == step.seconds) return;
  const std::string usual_gap = StepLength{.seconds = usual.first}.describe();
  const auto stray =
      std::ranges::adjacent_find(times, [&](Time a, Time b) { return (b - a).count() % usual.first != 0; });
  if (stray == times.end()) return;
  // If most intervals between dates are close to the commonest one (say, about a week), the readings are totals over
  // those intervals. Reading them as single days would be wrong, so that is an error rather than a warning.
  std::size_t near_usual = 0;
  for (const auto& [gap, count] : gaps) near_usual += 4 * std::abs(gap - usual.first) <= usual.first ? count : 0;
  if (is_shorter(step, kOneDay) || 5 * near_usual >= 4 * (times.size() - 1)) {
    throw InputError(
        "{}: dates are mostly {} apart, but {} follows {}. Dates must be evenly spaced. Correct the date, or state the "
        "step with {} (such as 1h, 1d or 1month).",
        name, usual_gap, shown_time(stray[1]), shown_time(stray[0]), setting("step"));
  }
  progress.warn(
      "{}: dates are mostly {} apart, but {} follows {}. Each reading was taken as the rain of {}; {} changes that.",
      name, usual_gap, shown_time(stray[1]), shown_time(stray[0]), step.describe(), setting("step"));
}

Time grid_origin(const std::vector<Time>& times, StepLength step) {
  const bool is_off_grid = step.is_even() && gcd_of_gaps(times) % step.seconds != 0;
  return (is_off_grid ? steps_from_midnight(times.front(), step) : steps_of_times(times, step)).first;
}

StepGrid select_period(const StepGrid& whole, const TimingRules& rules, const std::string& name) {
  std::int64_t first = 0;
  auto last = static_cast<std::int64_t>(whole.count) - 1;
  const auto label = [&](std::int64_t step) {
    return shown_time(whole.start(step - whole.lag) + chrono::days(rules.day_shift));
  };
  const std::string extent = formatted("{} to {}", label(first), label(last));
  if (rules.from) first = std::max(first, whole.index(*rules.from - chrono::seconds(1)) + 1 + whole.lag);
  if (rules.to) last = std::min(last, whole.index(*rules.to) + whole.lag);
  if (first > last)
    throw InputError("{} and {} select no step of {}, which runs from {}.", setting("from"), setting("to"), name,
                     extent);
  return {whole.start(first), whole.length, static_cast<std::size_t>(last - first + 1), false, whole.lag};
}

void check_longest_gap(std::span<const Time> times, const StepGrid& grid, const TimingRules& rules,
                       const std::string& name, Progress& progress) {
  times = {std::ranges::lower_bound(times, grid.first),
           std::ranges::lower_bound(times, grid.start(static_cast<std::int64_t>(grid.count)))};
  if (times.size() < 2) return;
  std::size_t after = 1;
  for (std::size_t i = 2; i < times.size(); ++i) {
    if (times[i] - times[i - 1] > times[after] - times[after - 1]) after = i;
  }
  const chrono::seconds gap = times[after] - times[after - 1];
  const bool dominates = 2 * gap > times.back() - times.front();
  const std::int64_t empty_steps = grid.index(times[after]) - grid.index(times[after - 1]) - 1;
  if (empty_steps < 10 || gap < chrono::days(dominates ? 300 : 3650)) return;
  if (dominates && gap > chrono::years(50) && (!rules.from || !rules.to)) {
    throw InputError(
        "{} has no date between {} and {}, which makes {} empty steps. Is a year mistyped? Correct it, or state the "
        "period with both {} and {}.",
        name, shown_time(times[after - 1]), shown_time(times[after]), empty_steps, setting("from"), setting("to"));
  }
  progress.warn("{} has no date between {} and {}, which makes {} empty steps. Is a year mistyped?", name,
                shown_time(times[after - 1]), shown_time(times[after]), empty_steps);
}

}  // namespace

std::string shown_time(Time time) { return iso_8601(time, time_since_midnight(time).count() != 0); }

TimingRules TimingRules::on_clock(bool in_utc) const {
  TimingRules moved = *this;
  moved.is_in_utc = in_utc;
  if (in_utc == is_in_utc) return moved;
  if (from) moved.from = in_utc ? from_utc.value_or(zone->to_utc(*from).earlier) : zone->to_clock(*from);
  if (to) moved.to = in_utc ? to_utc.value_or(zone->to_utc(*to).later) : zone->to_clock(*to);
  return moved;
}

std::int64_t StepGrid::index(Time time) const { return StepSequence{first, length}.index(time); }

Time StepGrid::start(std::int64_t index) const { return StepSequence{first, length}.start(index); }

TimeAxis StepGrid::axis(int day_shift) const {
  TimeAxis axis{.starts = std::vector<Time>(count), .length = length};
  for (std::size_t step = 0; step < count; ++step)
    axis.starts[step] = start(static_cast<std::int64_t>(step) - lag) + chrono::days(day_shift);
  return axis;
}

TimeAxis axis_of_normals() {
  TimeAxis axis{.length = StepLength{.months = 1}};
  axis.names = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  axis.normal_months = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  return axis;
}

void TimesSeen::sort() {
  if (!std::ranges::is_sorted(times)) std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
}

StepLength likely_step(const TimesSeen& seen) {
  if (seen.implied_step) return *seen.implied_step;
  if (seen.precision == TimePrecision::kYear) return {.months = 12};
  return step_of_times(seen.times, seen.precision == TimePrecision::kMonth);
}

StepLength chosen_step(const TimesSeen& seen, const TimingRules& rules) {
  const StepLength likely = likely_step(seen);
  if (!rules.step) return likely;
  return likely.restart != Restart::kNever && likely.seconds == rules.step->seconds ? likely : *rules.step;
}

StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const TimingRules& rules,
                      const std::string& name, Progress& progress) {
  if (!whole.length.is_even() && rules.day_shift != 0)
    throw InputError("{} cannot be used with steps of {}, which follow the calendar. Leave it out.",
                     setting("day-shift"), whole.length.describe());
  const StepGrid grid = select_period(whole, rules, name);
  check_longest_gap(times, grid, rules, name, progress);
  if (grid.count > limits::kSteps) {
    throw InputError(
        "{} spans {} steps of {}, and the limit is {}. Check its dates, or choose a period with {} and {}.", name,
        grid.count, grid.length.describe(), limits::kSteps, setting("from"), setting("to"));
  }
  if (grid.count > 100'000 && grid.count > 1000 * times.size() && !rules.step && !rules.to) {
    throw InputError("{} has only {} dates for {} steps of {}. Check its dates, or state the step with {}.", name,
                     times.size(), grid.count, grid.length.describe(), setting("step"));
  }
  return grid;
}

void check_record_size(const StepGrid& grid, std::size_t series, const std::string& name) {
  if (grid.count * series <= limits::kReadings) return;
  throw InputError(
      "{} spans {} steps for {} series, and the limit is {} readings. Check its dates, or choose a period with {} and "
      "{}.",
      name, grid.count, series, limits::kReadings, setting("from"), setting("to"));
}

StepGrid make_step_grid(const TimesSeen& seen, const TimingRules& rules, const std::string& name, Progress& progress) {
  const StepLength step = chosen_step(seen, rules);
  const bool names_periods = seen.precision < TimePrecision::kDay && !seen.implied_step;
  if (!rules.step && !seen.implied_step) check_even(seen.times, step, name, progress);
  if (step.months == 0 && names_periods)
    throw InputError("{} is dated by months or years, which {} cannot divide into shorter steps. Leave it out.", name,
                     setting("step"));
  StepGrid grid{grid_origin(seen.times, step), step};
  grid.count = static_cast<std::size_t>(grid.index(seen.times.back())) + 1;
  if (rules.stamps == Stamps::kEnd && !names_periods) grid.lag = steps_before_end({grid.first, step}, seen.times[0]);
  grid = select_steps(grid, seen.times, rules, name, progress);
  grid.joins_times = rules.step && std::ranges::adjacent_find(seen.times, {}, [&grid](Time time) {
                                     return grid.index(time);
                                   }) != seen.times.end();
  return grid;
}

}  // namespace isohyet
