#include "isohyet/calibration/weighting.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr double kSamePlaceM = 1e-3;
/// Outweighs any other gauge entirely, and still leaves room to multiply by a reading.
constexpr double kSamePlaceWeight = 1e250;

double checked_exponent(const Parameters& parameters, const std::string& name) {
  const double value = number_or(parameters, name, 0);
  if (!(value >= 0 && value <= kLargestCalibratedExponent)) {
    throw InputError(
        concat("Calibration takes ", name, " from 0 to ", kLargestCalibratedExponent, ", not ", value, "."));
  }
  return value;
}

/// How far down `neighbours` one must go to find `wanted` that reported.
std::size_t depth_of_reporting(std::span<const std::uint32_t> neighbours, const GapPattern& reported,
                               std::size_t wanted) {
  std::size_t depth = 0;
  for (std::size_t found = 0; depth < neighbours.size() && found < wanted; ++depth)
    found += reported[neighbours[depth]];
  return depth;
}

}  // namespace

Surroundings::Surroundings(const Network& network, std::size_t target, const Neighbourhood& neighbourhood,
                           std::span<const StepGroup> groups)
    : gauge(target) {
  const auto height_gap_m = [&](std::size_t other) {
    return std::abs(network.location(other).elevation_m - network.location(target).elevation_m);
  };
  std::vector<double> distances_m(network.size());
  double sum_distance_m = 0;
  double sum_height_m = 0;
  for (std::uint32_t other = 0; other < network.size(); ++other) {
    if (other == target) continue;
    distances_m[other] = network.distance_m(target, other);
    sum_distance_m += distances_m[other];
    sum_height_m += height_gap_m(other);
    if (distances_m[other] <= neighbourhood.radius_m) neighbours.push_back(other);
  }
  const auto others = static_cast<double>(network.size() - 1);
  log_mean_distance = std::log(std::max(1.0, sum_distance_m / others));
  log_mean_height = std::log(std::max(1.0, sum_height_m / others));
  std::stable_sort(neighbours.begin(), neighbours.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return distances_m[a] < distances_m[b]; });

  std::size_t depth = 0;
  for (const StepGroup& group : groups) {
    if (group.reported[target] == 0 || neighbours.empty()) continue;
    if (group.reported[neighbours[depth_of_reporting(neighbours, group.reported, 1) - 1]] == 0) continue;
    readings += group.steps.size();
    depth = std::max(depth, depth_of_reporting(neighbours, group.reported, neighbourhood.max_gauges));
  }
  if (neighbourhood.max_gauges > 0) neighbours.resize(depth);

  for (const std::uint32_t other : neighbours) {
    if (distances_m[other] <= kSamePlaceM) ++coincident;
    log_distances.push_back(std::log(std::max(kSamePlaceM, distances_m[other])) - log_mean_distance);
    log_heights.push_back(std::log(std::max(1.0, height_gap_m(other))) - log_mean_height);
  }
}

Weighting::Weighting(const Parameters& parameters) {
  if (parameters.contains("power")) {
    m_ = checked_exponent(parameters, "power");
    return;
  }
  const std::string name = text_or(parameters, "operator", "");
  const auto found = std::find(kCalibratedOperators.begin(), kCalibratedOperators.end(), name);
  if (found == kCalibratedOperators.end()) {
    throw InputError(concat("\"", name, "\" is not a fuzzy operator. Use root-squares, sum, product, max or min."));
  }
  rule_ = static_cast<Rule>(found - kCalibratedOperators.begin());
  m_ = checked_exponent(parameters, "m");
  n_ = checked_exponent(parameters, "n");
  log_d_close_ = std::log(std::max(1.0, number_or(parameters, "d_close", 1)));
  log_h_close_ = std::log(std::max(1.0, number_or(parameters, "h_close", 1)));
}

double Weighting::joined(double log_distance_grade, double log_height_grade) const {
  switch (rule_) {
    case Rule::kRootSquares:
      return std::sqrt(std::exp(2 * log_distance_grade) + std::exp(2 * log_height_grade));
    case Rule::kSum:
      return std::exp(log_distance_grade) + std::exp(log_height_grade);
    case Rule::kMax:
      return std::exp(std::max(log_distance_grade, log_height_grade));
    case Rule::kMin:
      return std::exp(std::min(log_distance_grade, log_height_grade));
    default:
      return std::exp(log_distance_grade + log_height_grade);
  }
}

void Weighting::weigh(const Surroundings& around, std::span<double> by_gauge) const {
  if (rule_ == Rule::kDistanceOnly) {
    for (std::size_t i = 0; i < around.neighbours.size(); ++i) {
      by_gauge[around.neighbours[i]] =
          i < around.coincident && m_ > 0 ? kSamePlaceWeight : std::exp(-m_ * around.log_distances[i]);
    }
    return;
  }
  const double closest = log_d_close_ - around.log_mean_distance;
  const double levellest = log_h_close_ - around.log_mean_height;
  for (std::size_t i = 0; i < around.neighbours.size(); ++i) {
    by_gauge[around.neighbours[i]] =
        joined(-m_ * std::max(around.log_distances[i], closest), -n_ * std::max(around.log_heights[i], levellest));
  }
}

}  // namespace isohyet
