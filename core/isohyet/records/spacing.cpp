#include "isohyet/records/spacing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

unsigned day_of_month(Time time) {
  return static_cast<unsigned>(std::chrono::year_month_day(std::chrono::floor<std::chrono::days>(time)).day());
}

std::int64_t months_since_year_0(Time time) { return std::int64_t{year_of(time)} * 12 + month_of(time) - 1; }

bool is_last_of_month(Time time) { return day_of_month(time + std::chrono::days(1)) == 1; }

std::int64_t gcd_of_month_gaps(std::span<const Time> times) {
  std::int64_t unit = 0;
  for (std::size_t i = 1; i < times.size(); ++i)
    unit = std::gcd(unit, months_since_year_0(times[i]) - months_since_year_0(times[i - 1]));
  return unit;
}

/// Whether there are at least four times and most are one `step` apart. Fewer dates could be evenly spaced by chance,
/// and are more likely to be daily or monthly data with gaps.
bool is_mostly_one_step_apart(std::span<const Time> times, StepLength step) {
  return times.size() > 3 && share_of_single_steps(times, step) > 0.5;
}

/// Whether the times stand for whole months: at most one in each month, and all on the first day, all on the last day,
/// or all on nearly the same day (such as mid-month).
bool dates_months(std::span<const Time> times) {
  if (times.size() < 2 || std::ranges::adjacent_find(times, {}, months_since_year_0) != times.end()) return false;
  const auto [low, high] = std::ranges::minmax(times, {}, day_of_month);
  return day_of_month(high) == 1 || std::ranges::all_of(times, is_last_of_month) ||
         (times.size() > 2 && day_of_month(high) - day_of_month(low) <= 2 &&
          share_of_single_steps(times, {.months = static_cast<int>(gcd_of_month_gaps(times))}) > 0.5);
}

/// Whether the times stand for calendar steps that restart each month or year, such as dekads or pentads. All times
/// must fall at the same position within their step, or all on its last day.
bool dates_restarting_steps(std::span<const Time> times, StepLength step, bool evenly_spaced) {
  const StepSequence steps = steps_from_midnight(times.front(), step);
  const auto since_start = [&](Time time) { return time - steps.start(steps.index(time)); };
  const auto on_last_day = [&](Time time) { return steps.index(time + std::chrono::days(1)) != steps.index(time); };
  const std::chrono::seconds offset = since_start(times.front());
  const bool alike = std::ranges::all_of(times, [&](Time time) { return since_start(time) == offset; });
  // Evenly spaced dates are taken as calendar steps only if the steps restart each month and the dates are their first
  // days: the 1st, 11th and 21st are dekads, but the 4th, 14th and 24th are plain ten-day steps.
  const bool telling = !evenly_spaced || (step.restart == Restart::kMonthly && offset < std::chrono::days(1));
  if (!telling || !(alike || std::ranges::all_of(times, on_last_day))) return false;
  return times.size() >= (step == kDekad ? 3U : 4U) && share_of_single_steps(times, step) > 0.5;
}

}  // namespace

std::chrono::seconds time_since_midnight(Time time) { return time - std::chrono::floor<std::chrono::days>(time); }

std::int64_t gcd_of_gaps(std::span<const Time> times) {
  std::int64_t unit = 0;
  for (std::size_t i = 1; i < times.size() && unit != 1; ++i) {
    const std::int64_t gap = (times[i] - times[i - 1]).count();
    if (gap != unit) unit = std::gcd(unit, gap);
  }
  return unit;
}

double share_of_single_steps(std::span<const Time> times, StepLength step) {
  if (times.size() < 2) return 0;
  const StepSequence steps = steps_of_times(times.first(1), step);
  std::size_t single = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const bool next = step.is_even() ? (times[i] - times[i - 1]).count() == step.seconds
                                     : steps.index(times[i]) - steps.index(times[i - 1]) == 1;
    single += next ? 1 : 0;
  }
  return static_cast<double>(single) / static_cast<double>(times.size() - 1);
}

bool keeps_step(std::span<const Time> times, StepLength step) {
  if (times.size() < 4 || !is_shorter(step, kOneDay)) return true;
  return share_of_single_steps(times, step) >=
         (step.seconds >= kShortestLoggedStep && is_common_gauge_step(step) ? 0.05 : 0.2);
}

std::int64_t median_of(std::vector<std::int64_t> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>((values.size() - 1) / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

StepLength step_of_times(std::span<const Time> times, bool name_months) {
  if (name_months || dates_months(times)) {
    const auto months = static_cast<int>(gcd_of_month_gaps(times));
    if (months > 0 && months % 12 == 0) return {.months = 12};
    return {.months =
                months > 0 && 12 % months == 0 && is_mostly_one_step_apart(times, {.months = months}) ? months : 1};
  }
  const StepLength unit{.seconds = gcd_of_gaps(times)};
  if (unit.seconds == 0) return kOneDay;
  if (unit.seconds % kOneDay.seconds != 0)
    return {.seconds = unit.seconds > kOneDay.seconds ? std::gcd(unit.seconds, kOneDay.seconds) : unit.seconds};
  for (const StepLength step : {kDekad, kPentad, kPentadOfYear, kWeekOfYear}) {
    if (dates_restarting_steps(times, step, unit.seconds == step.seconds)) return step;
  }
  return is_mostly_one_step_apart(times, unit) ? unit : kOneDay;
}

StepSequence steps_of_times(std::span<const Time> times, StepLength step) {
  if (step.is_even()) return {times.front(), step};
  const StepSequence steps = steps_from_midnight(times.front(), step);
  if (step.months < 2 || !std::ranges::all_of(times, is_last_of_month)) return steps;
  return {StepSequence{steps.first, {.months = 1}}.start(1 - step.months), step};
}

StepSequence steps_from_midnight(Time time, StepLength step) {
  const StepSequence steps{std::chrono::floor<std::chrono::days>(time), step};
  return {steps.start(steps.index(time)), step};
}

std::int64_t steps_before_end(const StepSequence& steps, Time time) {
  return steps.length.is_even() || time - steps.start(steps.index(time)) < std::chrono::days(1) ? 1 : 0;
}

bool is_common_gauge_step(StepLength step) {
  if (!step.is_even() || kOneDay.seconds % step.seconds == 0) return true;
  return std::ranges::any_of(std::array{5, 7, 10}, [step](int days) { return step.seconds == days * kOneDay.seconds; });
}

StepLength nearest_common_gauge_step(std::int64_t seconds) {
  std::vector<StepLength> steps{{.months = 1}, {.months = 12}};
  for (const std::int64_t minutes : {1, 2, 3, 5, 6, 10, 15, 20, 30}) steps.push_back({.seconds = minutes * 60});
  for (const std::int64_t hours : {1, 2, 3, 4, 6, 8, 12, 24, 5 * 24, 7 * 24, 10 * 24})
    steps.push_back({.seconds = hours * 3600});
  return std::ranges::min(steps, {}, [seconds](StepLength step) {
    return std::abs(std::log(step.mean_seconds() / static_cast<double>(seconds)));
  });
}

}  // namespace isohyet
