#include "isohyet/quality/check/consensus.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

constexpr std::size_t kConsensusGauges = 8;
/// When a gauge is checked against its neighbours, only this many nearest gauges are searched for readings. More
/// distant ones are too weakly correlated to show a fault.
constexpr std::size_t kSearchedGauges = 64;

Consensus consensus_of(std::span<const float> depths_mm, std::span<const float> weights) {
  Consensus result{.lowest_mm = depths_mm[0], .gauges = static_cast<int>(depths_mm.size())};
  float second_lowest = std::numeric_limits<float>::max();
  float second_highest = 0;
  result.highest_mm = depths_mm[0];
  for (const float depth : depths_mm.subspan(1)) {
    second_lowest = std::min(second_lowest, std::max(result.lowest_mm, depth));
    second_highest = std::max(second_highest, std::min(result.highest_mm, depth));
    result.lowest_mm = std::min(result.lowest_mm, depth);
    result.highest_mm = std::max(result.highest_mm, depth);
  }
  const bool winsorises = depths_mm.size() >= 3;
  result.low_mm = winsorises ? second_lowest : result.lowest_mm;
  const float high_mm = winsorises ? second_highest : result.highest_mm;
  result.mean_mm = result.root = 0;
  if (high_mm == 0) return result;
  float total = 0;
  float fourth_root = 0;
  for (std::size_t i = 0; i < depths_mm.size(); ++i) {
    const float depth = std::min(std::max(depths_mm[i], result.low_mm), high_mm);
    result.mean_mm += weights[i] * depth;
    result.root += weights[i] * std::sqrt(depth);
    fourth_root += weights[i] * std::sqrt(std::sqrt(depth));
    total += weights[i];
  }
  result.mean_mm /= total;
  result.root /= total;
  fourth_root /= total;
  result.widespread_mm = fourth_root * fourth_root * fourth_root * fourth_root;
  result.spread = std::sqrt(std::max(result.mean_mm - result.root * result.root, 0.0F));
  return result;
}

}  // namespace

std::vector<Consensus> consensus_at(std::size_t gauge, const Matrix<float>& series, const Neighbours& neighbours,
                                    const Normals* normals) {
  const std::size_t steps = series.columns();
  const std::span<const Neighbour> around = neighbours.nearest(gauge, kSearchedGauges);
  std::vector<Consensus> result(steps);
  std::array<float, kConsensusGauges> depths_mm{};
  std::array<float, kConsensusGauges> weights{};
  for (std::size_t step = 0; step < steps; ++step) {
    const float scale = normals == nullptr ? 1 : normals->mm(gauge, step);
    std::size_t count = 0;
    for (std::size_t i = 0; i < around.size() && count < kConsensusGauges; ++i) {
      depths_mm[count] = scale * series(around[i].gauge, step);
      weights[count] = around[i].weight;
      count += depths_mm[count] >= 0 ? 1 : 0;
    }
    if (count >= 2) result[step] = consensus_of(std::span(depths_mm).first(count), weights);
  }
  return result;
}

Consensus blended(const Consensus& own, const Consensus& other) {
  if (!own.known() || !other.known()) return {};
  Consensus result = own;
  result.mean_mm = std::midpoint(own.mean_mm, other.mean_mm);
  result.root = std::midpoint(own.root, other.root);
  // The reading straddles two steps and its rain may have fallen in either, so widen the neighbours' standard deviation
  // (of square-root depths) by half the difference between the two steps' means.
  result.spread = std::hypot(std::midpoint(own.spread, other.spread), (own.root - other.root) / 2);
  result.widespread_mm =
      std::pow(std::midpoint(std::pow(own.widespread_mm, 0.25F), std::pow(other.widespread_mm, 0.25F)), 4.0F);
  result.low_mm = std::min(own.low_mm, other.low_mm);
  result.lowest_mm = std::min(own.lowest_mm, other.lowest_mm);
  result.highest_mm = std::max(own.highest_mm, other.highest_mm);
  return result;
}

}  // namespace isohyet
