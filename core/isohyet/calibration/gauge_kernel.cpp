#include "isohyet/calibration/gauge_kernel.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <variant>

#include "isohyet/methods/inverse_distance.h"

namespace isohyet {
namespace {

constexpr double kSamePlaceM = 1e-3;

/// The length of the shortest prefix of `neighbours` that holds `wanted` reporting gauges, or the whole length if none
/// does.
std::size_t depth_of_reporting(std::span<const std::uint32_t> neighbours, const GapPattern& reported,
                               std::size_t wanted) {
  std::size_t depth = 0;
  for (std::size_t found = 0; depth < neighbours.size() && found < wanted; ++depth)
    found += reported[neighbours[depth]];
  return depth;
}

}  // namespace

GaugeNeighbours::GaugeNeighbours(const Network& network, std::size_t target, const Neighbourhood& neighbourhood,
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
  mean_distance_m = std::max(FuzzyWeights::kFloorM, sum_distance_m / others);
  mean_height_gap_m = std::max(FuzzyWeights::kFloorM, sum_height_m / others);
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

struct GaugeKernel::Formula {
  std::variant<IdwWeights, FuzzyWeights> weights;
};

GaugeKernel::GaugeKernel(const Parameters& parameters)
    : formula_(std::make_shared<Formula>(parameters.contains("power") ? Formula{IdwWeights::from(parameters)}
                                                                      : Formula{FuzzyWeights(parameters)})) {}

void GaugeKernel::weigh(const GaugeNeighbours& around, std::span<double> by_gauge) const {
  FuzzyWeights::Differences differences_m;
  FuzzyWeights::Differences reciprocal_means;
  reciprocal_means.distance.fill(1 / around.mean_distance_m);
  reciprocal_means.height.fill(1 / around.mean_height_gap_m);
  alignas(64) TileRow weights;
  for (std::size_t first = 0; first < around.neighbours.size(); first += kTileSize) {
    std::copy_n(&around.distances_m[first], kTileSize, differences_m.distance.begin());
    if (const auto* idw = std::get_if<IdwWeights>(&formula_->weights)) {
      for (double& distance : differences_m.distance) distance *= distance;
      idw->weigh(differences_m.distance.data(), weights.data());
    } else {
      std::copy_n(&around.height_gaps_m[first], kTileSize, differences_m.height.begin());
      std::get<FuzzyWeights>(formula_->weights).weigh(differences_m, reciprocal_means, weights.data());
    }
    const std::size_t count = std::min(kTileSize, around.neighbours.size() - first);
    for (std::size_t i = 0; i < count; ++i) by_gauge[around.neighbours[first + i]] = weights[i];
  }
}

}  // namespace isohyet
