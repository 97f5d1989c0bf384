#include "isohyet/calibration/weighting.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/tile.h"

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

/// A tile's row of (max(value, close) / mean)^-order.
void grade(const double* values_m, double close_m, double mean_m, double order, TileRow& grades) {
  const double scale = 1 / mean_m;
  for (std::size_t i = 0; i < kTileSize; ++i) grades[i] = std::max(values_m[i], close_m) * scale;
  raise_to(grades, -order);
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
  std::vector<double> to_gauge_m(network.size());
  double sum_distance_m = 0;
  double sum_height_m = 0;
  for (std::uint32_t other = 0; other < network.size(); ++other) {
    if (other == target) continue;
    to_gauge_m[other] = network.distance_m(target, other);
    sum_distance_m += to_gauge_m[other];
    sum_height_m += height_gap_m(other);
    if (to_gauge_m[other] <= neighbourhood.radius_m) neighbours.push_back(other);
  }
  const auto others = static_cast<double>(network.size() - 1);
  mean_distance_m = std::max(1.0, sum_distance_m / others);
  mean_height_gap_m = std::max(1.0, sum_height_m / others);
  std::ranges::stable_sort(neighbours, {}, [&](std::uint32_t other) { return to_gauge_m[other]; });

  std::size_t depth = 0;
  for (const StepGroup& group : groups) {
    if (group.reported[target] == 0 || neighbours.empty()) continue;
    if (group.reported[neighbours[depth_of_reporting(neighbours, group.reported, 1) - 1]] == 0) continue;
    readings += group.steps.size();
    depth = std::max(depth, depth_of_reporting(neighbours, group.reported, neighbourhood.max_gauges));
  }
  if (neighbourhood.max_gauges > 0) neighbours.resize(depth);

  for (const std::uint32_t other : neighbours) {
    if (to_gauge_m[other] <= kSamePlaceM) ++coincident;
    distances_m.push_back(to_gauge_m[other]);
    height_gaps_m.push_back(height_gap_m(other));
  }
  distances_m.resize((neighbours.size() + kTileSize - 1) / kTileSize * kTileSize, 1);
  height_gaps_m.resize(distances_m.size(), 1);
}

Weighting::Weighting(const Parameters& parameters) {
  if (parameters.contains("power")) {
    m_ = checked_exponent(parameters, "power");
    d_close_m_ = kSamePlaceM;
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
  d_close_m_ = std::max(1.0, number_or(parameters, "d_close", 1));
  h_close_m_ = std::max(1.0, number_or(parameters, "h_close", 1));
}

void Weighting::join(std::span<double> by_distance, std::span<const double> by_height) const {
  const auto apply = [&](auto joined) { std::ranges::transform(by_distance, by_height, by_distance.begin(), joined); };
  if (rule_ == Rule::kProduct) apply(std::multiplies());
  if (rule_ == Rule::kSum) apply(std::plus());
  if (rule_ == Rule::kMax) apply([](double a, double b) { return std::max(a, b); });
  if (rule_ == Rule::kMin) apply([](double a, double b) { return std::min(a, b); });
  if (rule_ == Rule::kRootSquares) {
    apply([](double a, double b) { return a * a + b * b; });
    raise_to(by_distance, 0.5);
  }
}

void Weighting::weigh(const Surroundings& around, std::span<double> by_gauge) const {
  alignas(64) TileRow weights;
  alignas(64) TileRow by_height;
  for (std::size_t first = 0; first < around.neighbours.size(); first += kTileSize) {
    grade(&around.distances_m[first], d_close_m_, around.mean_distance_m, m_, weights);
    if (rule_ != Rule::kDistanceOnly) {
      grade(&around.height_gaps_m[first], h_close_m_, around.mean_height_gap_m, n_, by_height);
      join(weights, by_height);
    }
    const std::size_t count = std::min(kTileSize, around.neighbours.size() - first);
    for (std::size_t i = 0; i < count; ++i) by_gauge[around.neighbours[first + i]] = weights[i];
  }
  if (rule_ != Rule::kDistanceOnly || m_ == 0) return;
  for (std::size_t i = 0; i < around.coincident; ++i) by_gauge[around.neighbours[i]] = kSamePlaceWeight;
}

}  // namespace isohyet
