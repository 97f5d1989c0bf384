#include "isohyet/extremes/durations.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <sstream>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct DurationUnit {
  std::string_view word;
  std::string_view symbol;
  StepLength length;
};

constexpr std::array<DurationUnit, 6> kDurationUnits{{{"years", "year", {.months = 12}},
                                                      {"months", "month", {.months = 1}},
                                                      {"days", "d", {.seconds = 86'400}},
                                                      {"hours", "h", {.seconds = 3'600}},
                                                      {"minutes", "min", {.seconds = 60}},
                                                      {"seconds", "s", {.seconds = 1}}}};

/// Names a duration, such as "6h", in the largest unit that divides it exactly.
std::string name_of_steps(std::size_t steps, StepLength step) {
  for (const DurationUnit& unit : kDurationUnits) {
    const std::int64_t size = step.months > 0 ? unit.length.months : unit.length.seconds;
    const std::int64_t total = static_cast<std::int64_t>(steps) * (step.months + step.seconds);
    if (size > 0 && total % size == 0) return formatted("{}{}", total / size, unit.symbol);
  }
  return {};
}

bool is_within_a_year(std::size_t steps, StepLength step) {
  return static_cast<double>(steps) * step.mean_seconds() <= StepLength{.months = 12}.mean_seconds() + 1;
}

/// The number of record steps in a duration of `count` times `unit` (such as 6 hours), or nothing if that is not a
/// whole number. A ten-day step (dekad) counts both as "10d" and as a third of "1month".
std::optional<std::size_t> steps_in(double count, StepLength unit, StepLength step) {
  if (unit.months == 0 && step.months > 0) return {};
  const double steps =
      count * unit.mean_seconds() / (unit.months > 0 ? step.mean_seconds() : static_cast<double>(step.seconds));
  if (std::abs(steps - std::round(steps)) > 1e-9 * steps || (unit.months > 0 && step.is_even())) return {};
  return static_cast<std::size_t>(std::llround(steps));
}

Duration parse_duration(std::string_view text, StepLength step) {
  int count = 0;
  const char* const end = text.data() + text.size();
  const char* const rest = std::from_chars(text.data(), end, count).ptr;
  const std::string word = lowered(trimmed({rest, end}));
  const auto unit = std::ranges::find_if(kDurationUnits, [&](const DurationUnit& known) {
    return !word.empty() && word != "m" && known.word.starts_with(word);
  });
  if (count <= 0 || unit == kDurationUnits.end())
    throw InputError("{}: \"{}\" is not a duration. Write durations like 30min,6h,2d or 3month.", setting("durations"),
                     text);
  const std::optional<std::size_t> steps = steps_in(count, unit->length, step);
  if (!steps) {
    throw InputError(
        "{}: {} is not a whole number of the series' steps of {}. Choose others, such as {},{}, or use a series with "
        "shorter steps.",
        setting("durations"), text, step.describe(), name_of_steps(1, step), name_of_steps(2, step));
  }
  if (!is_within_a_year(*steps, step))
    throw InputError("{}: {} is over a year, so it has no annual maximum. Leave it out.", setting("durations"), text);
  return {formatted("{}{}", count, unit->symbol), *steps};
}

std::vector<Duration> usual_durations(StepLength step) {
  std::vector<std::size_t> counts{1};
  if (step.is_even() && step.seconds <= 86'400) {
    for (const std::int64_t minutes : {5, 10, 15, 30, 60, 120, 180, 360, 720, 1'440, 2'880, 4'320, 7'200}) {
      if (60 * minutes > step.seconds && 60 * minutes % step.seconds == 0)
        counts.push_back(60 * minutes / step.seconds);
    }
  } else {
    counts = {1, 2, 3};
  }
  std::vector<Duration> durations;
  for (const std::size_t steps : counts) {
    if (is_within_a_year(steps, step)) durations.push_back({name_of_steps(steps, step), steps});
  }
  return durations;
}

}  // namespace

std::vector<Duration> parse_durations(std::string_view list, StepLength step) {
  if (!is_within_a_year(1, step))
    throw InputError("Steps of {} have no annual maxima. Use a series with shorter steps.", step.describe());
  std::string items(list);
  std::ranges::replace(items, ';', ',');
  std::istringstream stream(items);
  std::vector<Duration> durations;
  for (std::string item; std::getline(stream, item, ',');) {
    if (trimmed(item).empty()) continue;
    const Duration duration = parse_duration(trimmed(item), step);
    const auto place = std::ranges::lower_bound(durations, duration.steps, {}, &Duration::steps);
    if (place != durations.end() && place->steps == duration.steps)
      throw InputError("{}: {} and {} are the same duration. Leave one out.", setting("durations"), place->name,
                       duration.name);
    durations.insert(place, duration);
  }
  return durations.empty() ? usual_durations(step) : durations;
}

Duration duration_of_steps(std::size_t steps, StepLength step) {
  if (!is_within_a_year(steps, step))
    throw InputError("{} is over a year, so it has no annual maximum. Choose a shorter period with {} and {}.",
                     name_of_steps(steps, step), setting("from"), setting("to"));
  return {name_of_steps(steps, step), steps};
}

}  // namespace isohyet
