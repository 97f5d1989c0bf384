#include "isohyet/io/rain/step_grid.h"

#include <algorithm>
#include <map>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/records/spacing.h"

namespace isohyet {
namespace {

namespace chrono = std::chrono;

void check_even(const std::vector<Time>& times, StepLength step, const std::string& name, Progress& progress) {
  if (!step.is_even() || times.size() < 4) return;
  std::map<std::int64_t, std::size_t> gaps;
  for (std::size_t i = 1; i < times.size(); ++i) ++gaps[(times[i] - times[i - 1]).count()];
  const auto usual = *std::ranges::max_element(gaps, {}, [](const auto& entry) { return entry.second; });
  if (5 * gaps[step.seconds] >= times.size() || usual.first == step.seconds) return;
  const std::string spacing =
      concat(name, ": dates are mostly ", StepLength{.seconds = usual.first}.describe(), " apart, but ");
  const auto stray =
      std::ranges::adjacent_find(times, [&](Time a, Time b) { return (b - a).count() % usual.first != 0; });
  if (stray == times.end()) return;
  const std::string pair = concat(shown_time(stray[1]), " follows ", shown_time(stray[0]), ". ");
  // Totals of about a week are no single days.
  std::size_t near_usual = 0;
  for (const auto& [gap, count] : gaps) near_usual += 4 * std::abs(gap - usual.first) <= usual.first ? count : 0;
  if (is_shorter(step, kOneDay) || 5 * near_usual >= 4 * (times.size() - 1)) {
    throw InputError(concat(
        spacing, pair, "Steps must be even. Correct it, or state the step with --step (such as 1h, 1d or 1month)."));
  }
  progress.warn(
      concat(spacing, pair, "Each reading was taken as the rain of ", step.describe(), "; --step changes that."));
}

Time grid_origin(const std::vector<Time>& times, StepLength step) {
  const bool is_off_grid = step.is_even() && common_gap(times) % step.seconds != 0;
  return (is_off_grid ? steps_from_midnight(times.front(), step) : steps_of_times(times, step)).first;
}

StepGrid select_period(const StepGrid& whole, const SeriesSource& source, const std::string& name) {
  const auto [from, to] = selected_times(source);
  std::int64_t first = 0;
  auto last = static_cast<std::int64_t>(whole.count) - 1;
  const auto label = [&](std::int64_t step) {
    return shown_time(whole.start(step - whole.lag) + chrono::days(source.day_shift));
  };
  const std::string extent = concat(label(first), " to ", label(last));
  if (!source.from.empty()) first = std::max(first, whole.index(from - chrono::seconds(1)) + 1 + whole.lag);
  if (!source.to.empty()) last = std::min(last, whole.index(to) + whole.lag);
  if (first > last)
    throw InputError(concat("--from and --to select no step of ", name, ", which runs from ", extent, "."));
  return {whole.start(first), whole.length, static_cast<std::size_t>(last - first + 1), false, whole.lag};
}

void check_longest_gap(std::span<const Time> times, const StepGrid& grid, const SeriesSource& source,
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
  const std::string message =
      concat(name, " has no date between ", shown_time(times[after - 1]), " and ", shown_time(times[after]),
             ", which makes ", empty_steps, " empty steps. Is a year mistyped?");
  if (dominates && gap > chrono::years(50) && (source.from.empty() || source.to.empty())) {
    throw InputError(message + " Correct it, or state the period with both --from and --to.");
  }
  progress.warn(message);
}

}  // namespace

std::string shown_time(Time time) { return iso_8601(time, stamp_of(time).seconds != 0); }

std::int64_t StepGrid::index(Time time) const { return StepSequence{first, length}.index(time); }

Time StepGrid::start(std::int64_t index) const { return StepSequence{first, length}.start(index); }

TimeAxis StepGrid::axis(int day_shift) const {
  TimeAxis axis{.starts = std::vector<Time>(count), .length = length};
  for (std::size_t step = 0; step < count; ++step)
    axis.starts[step] = start(static_cast<std::int64_t>(step) - lag) + chrono::days(day_shift);
  return axis;
}

void TimesSeen::sort() {
  if (!std::ranges::is_sorted(times)) std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
}

StepLength likely_step(const TimesSeen& seen) {
  if (seen.implied_step) return *seen.implied_step;
  if (seen.precision == Stamp::Precision::kYear) return {.months = 12};
  return step_of_times(seen.times, seen.precision == Stamp::Precision::kMonth);
}

StepLength parse_step(const std::string& text, const std::string& flag) {
  const std::size_t cut = std::min(text.find_first_not_of("0123456789"), text.size());
  const int count = cut == 0 ? 1 : parse_count(text.substr(0, cut)).value_or(0);
  const std::string unit = lowered(trimmed(std::string_view(text).substr(cut)));
  const auto is = [&unit](std::string_view word, std::size_t least) {
    return unit.size() >= least && word.starts_with(unit);
  };
  if (count > 0 && count <= 10'000) {
    if (is("minutes", 2)) return {.seconds = std::int64_t{60} * count};
    if (is("hours", 1)) return {.seconds = kOneHour.seconds * count};
    if (is("days", 1)) return {.seconds = kOneDay.seconds * count};
    if (is("weeks", 1)) return {.seconds = kOneDay.seconds * 7 * count};
    if (count == 1 && (is("dekads", 3) || is("pentads", 3))) return is("dekads", 3) ? kDekad : kPentad;
    if (count <= 120 && (is("months", 2) || is("years", 1))) return {.months = is("months", 2) ? count : 12 * count};
  }
  throw InputError(concat(flag, ": ", shown(text),
                          " is not a length of time. Write it like 15min, 1h, 1d, 1week, dekad, 1month or 1year."));
}

StepLength chosen_step(const TimesSeen& seen, const SeriesSource& source) {
  const StepLength likely = likely_step(seen);
  if (source.step.empty()) return likely;
  const StepLength step = parse_step(source.step, "--step");
  return likely.restart != Restart::kNever && likely.seconds == step.seconds ? likely : step;
}

std::pair<Time, Time> selected_times(const SeriesSource& source) {
  const chrono::days shift(source.day_shift);
  return {source.from.empty() ? make_time(-30'000) : parse_named_period(source.from, "--from").first - shift,
          source.to.empty() ? make_time(30'000) : parse_named_period(source.to, "--to").last - shift};
}

StepGrid select_steps(const StepGrid& whole, std::span<const Time> times, const SeriesSource& source,
                      const std::string& name, Progress& progress) {
  if (!whole.length.is_even() && source.day_shift != 0)
    throw InputError(concat("--day-shift cannot move steps of ", whole.length.describe(), ". Leave it out."));
  const StepGrid grid = select_period(whole, source, name);
  check_longest_gap(times, grid, source, name, progress);
  if (grid.count > limits::kSteps) {
    throw InputError(concat(name, " spans ", grid.count, " steps of ", grid.length.describe(), ", and the limit is ",
                            limits::kSteps, ". Check its dates, or choose a period with --from and --to."));
  }
  if (grid.count > 100'000 && grid.count > 1000 * times.size() && source.step.empty() && source.to.empty()) {
    throw InputError(concat(name, " has only ", times.size(), " dates for ", grid.count, " steps of ",
                            grid.length.describe(), ". Check its dates, or state the step with --step."));
  }
  return grid;
}

void check_record_size(const StepGrid& grid, std::size_t series, const std::string& name) {
  if (grid.count * series <= limits::kReadings) return;
  throw InputError(concat(name, " spans ", grid.count, " steps for ", series, " series, and the limit is ",
                          limits::kReadings, " readings. Check its dates, or choose a period with --from and --to."));
}

StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name,
                        Progress& progress) {
  const StepLength step = chosen_step(seen, source);
  const bool names_periods = seen.precision < Stamp::Precision::kDay && !seen.implied_step;
  if (source.step.empty() && !seen.implied_step) check_even(seen.times, step, name, progress);
  if (step.months == 0 && names_periods)
    throw InputError(concat(name, " is dated by months or years, which --step cannot divide. Leave it out."));
  StepGrid grid{grid_origin(seen.times, step), step};
  grid.count = static_cast<std::size_t>(grid.index(seen.times.back())) + 1;
  if (source.stamps == Stamps::kEnd && !names_periods) grid.lag = steps_before_end({grid.first, step}, seen.times[0]);
  grid = select_steps(grid, seen.times, source, name, progress);
  grid.joins_times = !source.step.empty() && std::ranges::adjacent_find(seen.times, {}, [&grid](Time time) {
                                               return grid.index(time);
                                             }) != seen.times.end();
  return grid;
}

}  // namespace isohyet
