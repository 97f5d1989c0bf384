#include "isohyet/uncertainty/rain_distribution.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace isohyet {
namespace {

constexpr double kWidestScore = 6;
constexpr std::size_t kScoreIntervals = 240;
constexpr double kScoreSpacing = 2 * kWidestScore / kScoreIntervals;

// A power is looked up by a float's exponent and the first 6 bits after it, from 2^-20 to 2^30. That is right to 1e-4.
constexpr std::uint32_t kBitsBetweenPowers = 17;
constexpr float kLeastBase = 0x1p-20F;
constexpr float kMostBase = 0x1p30F;
constexpr std::uint32_t kFirstPower = std::bit_cast<std::uint32_t>(kLeastBase) >> kBitsBetweenPowers;

double score_of_node(std::size_t node) { return kScoreSpacing * static_cast<double>(node) - kWidestScore; }

// Quicker than the standard ones. They lose digits near 0, where only their difference from other numbers counts.
double quick_sinh(double x) {
  const double grown = std::exp(x);
  return (grown - 1 / grown) / 2;
}
double quick_asinh(double x) { return std::copysign(std::log(std::abs(x) + std::sqrt(x * x + 1)), x); }

/// The scores below which it is dry, from never to all but always.
std::vector<double> dry_limits() {
  std::vector<double> limits;
  for (int i = 24; i > 0; --i) limits.push_back(-3 * std::pow(20.0, i / 24.0));
  for (int i = 0; i <= 35; ++i) limits.push_back(-3 + 0.2 * i);
  return limits;
}

}  // namespace

RainFamily::RainFamily(double power, double tail, double skew) : power_(power), tail_(tail), skew_(skew) {
  std::vector<double> probabilities;
  for (std::size_t node = 0; node <= kScoreIntervals; ++node) {
    const double score = score_of_node(node);
    warps_.push_back(static_cast<float>(warp(score)));
    probabilities.push_back(kScoreSpacing * std::exp(-score * score / 2) / std::sqrt(2 * std::numbers::pi));
  }
  for (std::uint32_t bits = kFirstPower; bits <= (std::bit_cast<std::uint32_t>(kMostBase) >> kBitsBetweenPowers) + 1;
       ++bits) {
    powers_.push_back(bits == kFirstPower
                          ? 0
                          : static_cast<float>(std::pow(std::bit_cast<float>(bits << kBitsBetweenPowers), power)));
  }
  std::vector<double> depths(warps_.size());
  for (const double limit : dry_limits()) {
    const double shift = -warp(limit);
    double mean = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
      depths[i] = shift + warps_[i] > 0 ? std::pow(shift + warps_[i], power) : 0;
      mean += probabilities[i] * depths[i];
    }
    double variance = 0;
    for (std::size_t i = 0; i < depths.size(); ++i)
      variance += probabilities[i] * (depths[i] - mean) * (depths[i] - mean);
    moments_.push_back({std::log(std::sqrt(variance) / mean), std::asinh(shift), std::log(mean)});
  }
}

double RainFamily::warp(double normal_score) const { return quick_sinh(tail_ * quick_asinh(normal_score) + skew_); }

RainDistribution RainFamily::with_moments(double mean_mm, double standard_deviation_mm) const {
  if (!(mean_mm > 0 && standard_deviation_mm > 0)) return {mean_mm};
  const double wanted = std::log(standard_deviation_mm / mean_mm);
  const double held = std::clamp(wanted, moments_.front().log_variation, moments_.back().log_variation);
  const auto above =
      std::ranges::upper_bound(moments_.begin() + 1, moments_.end() - 1, held, {}, &Moments::log_variation);
  const Moments& below = above[-1];
  const double share = (held - below.log_variation) / (above->log_variation - below.log_variation);
  return {.mean_mm = mean_mm,
          .standard_deviation_mm = standard_deviation_mm,
          .shift = quick_sinh(std::lerp(below.asinh_shift, above->asinh_shift, share)),
          .scale_mm = mean_mm * std::exp(-std::lerp(below.log_mean, above->log_mean, share)),
          .damping = wanted < held ? std::exp(wanted - held) : 1};
}

double RainFamily::depth_mm(const RainDistribution& distribution, double normal_score) const {
  if (distribution.damping == 0) return distribution.mean_mm;
  const double base = distribution.shift + warp(normal_score);
  const double depth = base > 0 ? distribution.scale_mm * std::pow(base, power_) : 0;
  return distribution.damping * depth + (1 - distribution.damping) * distribution.mean_mm;
}

void RainFamily::to_depths(const RainDistribution& distribution, std::span<float> values) const {
  constexpr auto kPerScore = static_cast<float>(1 / kScoreSpacing);
  constexpr float kMiddle = kScoreIntervals / 2.0F;
  constexpr std::uint32_t kBetweenPowers = 1U << kBitsBetweenPowers;
  const auto shift = static_cast<float>(distribution.shift);
  const auto scale_mm = static_cast<float>(distribution.damping * distribution.scale_mm);
  const auto certain_mm = static_cast<float>((1 - distribution.damping) * distribution.mean_mm);
  for (float& value : values) {
    const float place = std::min(2 * kMiddle - 0.001F, std::max(0.0F, value * kPerScore + kMiddle));
    const auto node = static_cast<std::int32_t>(place);
    const float base = shift + warps_[node] + (place - static_cast<float>(node)) * (warps_[node + 1] - warps_[node]);
    // As integers, positive floats keep their order and negative ones lie below, which spares a branch.
    const auto bits = static_cast<std::uint32_t>(std::clamp(std::bit_cast<std::int32_t>(base),
                                                            std::bit_cast<std::int32_t>(kLeastBase),
                                                            std::bit_cast<std::int32_t>(kMostBase)));
    const float* power = &powers_[(bits >> kBitsBetweenPowers) - kFirstPower];
    value = certain_mm +
            scale_mm * (power[0] + static_cast<float>(bits % kBetweenPowers) / kBetweenPowers * (power[1] - power[0]));
  }
}

double RainFamily::normal_score(const RainDistribution& distribution, double depth_mm) const {
  constexpr double kImpossible = 40;
  if (distribution.damping == 0) return depth_mm < distribution.mean_mm ? -kImpossible : kImpossible;
  const double depth = (depth_mm - (1 - distribution.damping) * distribution.mean_mm) / distribution.damping;
  if (depth < 0) return -kImpossible;
  const double warped = std::pow(depth / distribution.scale_mm, 1 / power_) - distribution.shift;
  return quick_sinh((quick_asinh(warped) - skew_) / tail_);
}

}  // namespace isohyet
