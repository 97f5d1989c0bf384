#include "isohyet/records/splitter.h"

#include <algorithm>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

/// The gauges that time a total. If they were all dry, the search goes on to the first wet one of the second number.
constexpr std::size_t kTimingGauges = 8;
constexpr std::size_t kMostTimingGauges = 24;

/// In mm a second; missing if none of the gauges watched.
double rate_during(TimeSpan part, std::span<const Splitter::Neighbour> gauges) {
  double rain = 0;
  double seconds = 0;
  for (const auto& [timeline, distance_m] : gauges) {
    const double weight = 1 / std::max(distance_m * distance_m, 1.0);
    rain += weight * timeline->rain_during(part);
    seconds += weight * static_cast<double>(timeline->watched_during(part).count());
  }
  return seconds > 0 ? rain / seconds : kMissing;
}

}  // namespace

Splitter::Splitter(std::vector<Neighbour> neighbours, StepLength step)
    : step_(step), nearest_first_(std::move(neighbours)) {
  std::ranges::stable_sort(nearest_first_, {}, &Neighbour::distance_m);
}

std::vector<double> Splitter::timing(TimeSpan span, std::span<const TimeSpan> parts) const {
  const double longest = kFiner * span.seconds();
  // The margin is for the unequal lengths of months.
  const double preferred = 1.1 * step_.mean_seconds();
  Timers timers = find_timers(span, std::min(preferred, longest));
  if (!timers.any_wet && preferred < longest) timers = find_timers(span, longest);
  if (!timers.any_wet) return {};
  std::vector<double> rates(parts.size());
  double rain = 0;
  double seconds = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    rates[i] = rate_during(parts[i], timers.gauges);
    if (is_missing(rates[i])) continue;
    rain += rates[i] * parts[i].seconds();
    seconds += parts[i].seconds();
  }
  for (std::size_t i = 0; i < parts.size(); ++i)
    rates[i] = (is_missing(rates[i]) ? rain / seconds : rates[i]) * parts[i].seconds();
  return rates;
}

bool Splitter::was_dry(TimeSpan span) const {
  const Timers timers = find_timers(span, kFiner * step_.mean_seconds());
  return !timers.any_wet && std::ranges::any_of(timers.gauges, [span](const Neighbour& other) {
    return other.timeline->watched_during(span) == span.length();
  });
}

Splitter::Timers Splitter::find_timers(TimeSpan span, double longest) const {
  Timers timers;
  for (const Neighbour& neighbour : nearest_first_) {
    // Of gauges that are equally near, as all are if they have no places, none is preferred.
    const bool has_enough = timers.gauges.size() >= (timers.any_wet ? kTimingGauges : kMostTimingGauges);
    if (has_enough && neighbour.distance_m > timers.gauges.back().distance_m) break;
    const Timeline& other = *neighbour.timeline;
    if (2 * other.watched_during(span) < span.length()) continue;
    const std::span<const Reading> wet = other.wet_during(span);
    const auto is_short = [longest](const Reading& reading) { return reading.span.seconds() <= longest; };
    if (wet.empty() ? other.steps.length.mean_seconds() > longest : !std::ranges::all_of(wet, is_short)) continue;
    timers.gauges.push_back(neighbour);
    timers.any_wet = timers.any_wet || !wet.empty();
  }
  return timers;
}

}  // namespace isohyet
