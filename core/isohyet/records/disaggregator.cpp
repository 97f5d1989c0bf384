#include "isohyet/records/disaggregator.h"

#include <algorithm>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

/// The number of nearest gauges whose rain is used to split a reading between the shorter steps that it spans. If they
/// were all dry, the search continues until it finds a wet gauge or has kMostDonorGauges.
constexpr std::size_t kDonorGauges = 8;
constexpr std::size_t kMostDonorGauges = 24;

/// The rain rate during `part` in mm per second, as the inverse-squared-distance mean of `gauges`; kMissing if none of
/// them was observing.
double rate_during(TimeSpan part, std::span<const Disaggregator::Neighbour> gauges) {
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

Disaggregator::Disaggregator(std::vector<Neighbour> neighbours, StepLength step)
    : step_(step), nearest_first_(std::move(neighbours)) {
  std::ranges::stable_sort(nearest_first_, {}, &Neighbour::distance_m);
}

std::vector<double> Disaggregator::timing(TimeSpan span, std::span<const TimeSpan> parts) const {
  const double longest = kFiner * span.seconds();
  // Prefer to split a long reading using gauges whose readings are no longer than the output step. The 10% margin
  // allows for months being of unequal length.
  const double preferred = 1.1 * step_.mean_seconds();
  Donors donors = find_donors(span, std::min(preferred, longest));
  if (!donors.any_wet && preferred < longest) donors = find_donors(span, longest);
  if (!donors.any_wet) return {};
  std::vector<double> rates(parts.size());
  double rain = 0;
  double seconds = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    rates[i] = rate_during(parts[i], donors.gauges);
    if (is_missing(rates[i])) continue;
    rain += rates[i] * parts[i].seconds();
    seconds += parts[i].seconds();
  }
  for (std::size_t i = 0; i < parts.size(); ++i)
    rates[i] = (is_missing(rates[i]) ? rain / seconds : rates[i]) * parts[i].seconds();
  return rates;
}

bool Disaggregator::was_dry(TimeSpan span) const {
  const Donors donors = find_donors(span, kFiner * step_.mean_seconds());
  return !donors.any_wet && std::ranges::any_of(donors.gauges, [span](const Neighbour& other) {
    return other.timeline->watched_during(span) == span.length();
  });
}

Disaggregator::Donors Disaggregator::find_donors(TimeSpan span, double longest) const {
  Donors donors;
  for (const Neighbour& neighbour : nearest_first_) {
    // Stop once enough nearby gauges are found, but include every gauge that ties on distance with the last one taken.
    // Without coordinates, all gauges tie.
    const bool has_enough = donors.gauges.size() >= (donors.any_wet ? kDonorGauges : kMostDonorGauges);
    if (has_enough && neighbour.distance_m > donors.gauges.back().distance_m) break;
    const Timeline& other = *neighbour.timeline;
    if (2 * other.watched_during(span) < span.length()) continue;
    const std::span<const Reading> wet = other.wet_during(span);
    const auto is_short = [longest](const Reading& reading) { return reading.span.seconds() <= longest; };
    if (wet.empty() ? other.steps.length.mean_seconds() > longest : !std::ranges::all_of(wet, is_short)) continue;
    donors.gauges.push_back(neighbour);
    donors.any_wet = donors.any_wet || !wet.empty();
  }
  return donors;
}

}  // namespace isohyet
