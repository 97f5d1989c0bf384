#include "isohyet/io/rain/step_grid.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

namespace chrono = std::chrono;

constexpr std::int64_t kDaySeconds = 86'400;

std::int64_t floor_divide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

std::int64_t month_number(Time time) { return std::int64_t{year_of(time)} * 12 + month_of(time) - 1; }

Time month_start(std::int64_t number) {
  const std::int64_t year = floor_divide(number, 12);
  return make_time(static_cast<int>(year), static_cast<unsigned>(number - year * 12) + 1);
}

bool is_month_end(Time time) { return stamp_of(time + chrono::days(1)).day == 1; }

std::string shown_time(Time time) { return iso_8601(time, stamp_of(time).seconds != 0); }

/// The largest unit that divides every gap, and the share of the gaps that are just that long.
struct Spacing {
  std::int64_t unit = 0;
  double share = 0;
};

template <typename Position>
Spacing spacing_of(const std::vector<Time>& times, Position position) {
  Spacing spacing;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const std::int64_t gap = position(times[i]) - position(times[i - 1]);
    if (gap != spacing.unit) spacing.unit = std::gcd(spacing.unit, gap);
  }
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (position(times[i]) - position(times[i - 1]) == spacing.unit)
      spacing.share += 1 / static_cast<double>(times.size() - 1);
  }
  return spacing;
}

Spacing spacing_in_seconds(const std::vector<Time>& times) {
  return spacing_of(times, [](Time time) { return time.time_since_epoch().count(); });
}

/// Months are dated by their first day, their last, or one near the middle.
bool dates_months(const std::vector<Time>& times) {
  if (times.size() < 2 || std::ranges::adjacent_find(times, {}, month_number) != times.end()) return false;
  const auto day = [](Time time) { return stamp_of(time).day; };
  const auto [low, high] = std::ranges::minmax(times, {}, day);
  return day(high) == 1 || std::ranges::all_of(times, is_month_end) ||
         (times.size() > 2 && day(high) - day(low) <= 2 && spacing_of(times, month_number).share > 0.5);
}

StepLength parse_step(const std::string& text) {
  const std::size_t cut = std::min(text.find_first_not_of("0123456789"), text.size());
  const int count = cut == 0 ? 1 : parse_count(text.substr(0, cut)).value_or(0);
  const std::string unit = lowered(trimmed(std::string_view(text).substr(cut)));
  const auto is = [&unit](std::string_view word, std::size_t least) {
    return unit.size() >= least && word.starts_with(unit);
  };
  if (count > 0 && count <= 10'000) {
    if (is("minutes", 2)) return {.seconds = std::int64_t{60} * count};
    if (is("hours", 1)) return {.seconds = std::int64_t{3600} * count};
    if (is("days", 1)) return {.seconds = kDaySeconds * count};
    if (count <= 120 && (is("months", 2) || is("years", 1))) return {.months = is("months", 2) ? count : 12 * count};
  }
  throw InputError(concat("--step: ", shown(text), " is not a step. Write it like 15min, 1h, 1d, 1month or 1year."));
}

void check_even(const std::vector<Time>& times, StepLength step, const std::string& name, Progress& progress) {
  if (step.months > 0 || times.size() < 4) return;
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
  // Dekads, pentads and weeks restart with the month or the year, but stay near their usual length.
  std::size_t near_usual = 0;
  for (const auto& [gap, count] : gaps) near_usual += 4 * std::abs(gap - usual.first) <= usual.first ? count : 0;
  if (step.seconds < kDaySeconds || 5 * near_usual >= 4 * (times.size() - 1)) {
    throw InputError(concat(
        spacing, pair, "Steps must be even. Correct it, or state the step with --step (such as 1h, 1d or 1month)."));
  }
  progress.warn(
      concat(spacing, pair, "Each reading was taken as the rain of ", step.describe(), "; --step changes that."));
}

Time grid_origin(const std::vector<Time>& times, StepLength step) {
  if (step.months > 0) {
    const bool dated_by_end = std::ranges::all_of(times, is_month_end);
    return month_start(month_number(times.front()) - (dated_by_end ? step.months - 1 : 0));
  }
  if (spacing_in_seconds(times).unit % step.seconds == 0) return times.front();
  const std::int64_t unit = std::min(step.seconds, kDaySeconds);
  return Time(chrono::seconds(floor_divide(times.front().time_since_epoch().count(), unit) * unit));
}

/// The first moment of the period that a flag names, or for `--to` its last.
Time parse_bound(const std::string& text, const std::string& flag) {
  const std::optional<Stamp> stamp = parse_date(trimmed(text));
  const bool certain = stamp && !stamp->short_year &&
                       (stamp->form == Stamp::Form::kCertain || stamp->form == Stamp::Form::kYearOrSerial);
  const std::optional<Time> local = certain ? stamp->local_time() : std::nullopt;
  if (!stamp || !local)
    throw InputError(concat(flag, ": ", shown(text),
                            " is not a date. Write it like 1990, 1990-06, 1990-06-15 or 1990-06-15T06:00."));
  const Time start = *local - chrono::minutes(stamp->offset_minutes);
  if (flag == "--from" || stamp->precision == Stamp::Precision::kClock) return start;
  const StepLength period = stamp->precision == Stamp::Precision::kDay
                                ? StepLength{.seconds = kDaySeconds}
                                : StepLength{.months = stamp->precision == Stamp::Precision::kYear ? 12 : 1};
  return period.after(start) - chrono::seconds(1);
}

StepGrid select_period(const StepGrid& whole, const SeriesSource& source, const std::string& name) {
  const chrono::days shift(source.day_shift);
  std::int64_t first = 0;
  auto last = static_cast<std::int64_t>(whole.count) - 1;
  const std::string extent = concat(shown_time(whole.first + shift), " to ", shown_time(whole.start(last) + shift));
  if (!source.from.empty())
    first = std::max(first, whole.index(parse_bound(source.from, "--from") - shift - chrono::seconds(1)) + 1);
  if (!source.to.empty()) last = std::min(last, whole.index(parse_bound(source.to, "--to") - shift));
  if (first > last)
    throw InputError(concat("--from and --to select no step of ", name, ", which runs from ", extent, "."));
  return {whole.start(first), whole.length, static_cast<std::size_t>(last - first + 1)};
}

void check_longest_gap(std::vector<Time> times, const StepGrid& grid, const SeriesSource& source,
                       const std::string& name, Progress& progress) {
  const Time end = grid.start(static_cast<std::int64_t>(grid.count));
  std::erase_if(times, [&](Time time) { return time < grid.first || time >= end; });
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

std::int64_t StepGrid::index(Time time) const {
  if (length.months > 0) return floor_divide(month_number(time) - month_number(first), length.months);
  return floor_divide((time - first).count(), length.seconds);
}

Time StepGrid::start(std::int64_t index) const {
  return length.months > 0 ? month_start(month_number(first) + index * length.months)
                           : first + chrono::seconds(index * length.seconds);
}

void TimesSeen::sort() {
  if (!std::ranges::is_sorted(times)) std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
}

StepLength likely_step(const TimesSeen& seen) {
  if (seen.implied_step) return *seen.implied_step;
  if (seen.precision == Stamp::Precision::kYear) return {.months = 12};
  // A few dates that happen to be evenly spread are likelier days or months with gaps.
  const auto convincing = [&](Spacing spacing) { return seen.times.size() > 3 && spacing.share > 0.5; };
  if (seen.precision == Stamp::Precision::kMonth || dates_months(seen.times)) {
    const Spacing spacing = spacing_of(seen.times, month_number);
    if (spacing.unit > 0 && spacing.unit % 12 == 0) return {.months = 12};
    return {.months = convincing(spacing) && 12 % spacing.unit == 0 ? static_cast<int>(spacing.unit) : 1};
  }
  const Spacing spacing = spacing_in_seconds(seen.times);
  if (spacing.unit % kDaySeconds != 0)
    return {.seconds = spacing.unit > kDaySeconds ? std::gcd(spacing.unit, kDaySeconds) : spacing.unit};
  return {.seconds = convincing(spacing) ? spacing.unit : kDaySeconds};
}

StepGrid make_step_grid(const TimesSeen& seen, const SeriesSource& source, const std::string& name,
                        Progress& progress) {
  const StepLength step = source.step.empty() ? likely_step(seen) : parse_step(source.step);
  if (source.step.empty() && !seen.implied_step) check_even(seen.times, step, name, progress);
  if (step.months == 0 && seen.precision < Stamp::Precision::kDay && !seen.implied_step)
    throw InputError(concat(name, " is dated by months or years, which --step cannot divide. Leave it out."));
  if (step.months > 0 && source.day_shift != 0)
    throw InputError(concat("--day-shift cannot move steps of ", step.describe(), ". Leave it out."));
  StepGrid grid{grid_origin(seen.times, step), step};
  grid.count = static_cast<std::size_t>(grid.index(seen.times.back())) + 1;
  grid = select_period(grid, source, name);
  grid.joins_times = !source.step.empty() && std::ranges::adjacent_find(seen.times, {}, [&grid](Time time) {
                                               return grid.index(time);
                                             }) != seen.times.end();
  check_longest_gap(seen.times, grid, source, name, progress);
  if (grid.count > limits::kSteps) {
    throw InputError(concat(name, " spans ", grid.count, " steps of ", step.describe(), ", and the limit is ",
                            limits::kSteps, ". Check its dates, or choose a period with --from and --to."));
  }
  if (grid.count > 100'000 && grid.count > 1000 * seen.times.size() && source.step.empty() && source.to.empty()) {
    throw InputError(concat(name, " has only ", seen.times.size(), " dates for ", grid.count, " steps of ",
                            step.describe(), ". Check its dates, or state the step with --step."));
  }
  return grid;
}

}  // namespace isohyet
