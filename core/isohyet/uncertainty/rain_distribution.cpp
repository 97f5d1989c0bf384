#include "isohyet/uncertainty/rain_distribution.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isohyet {
namespace {

constexpr double kWidestScore = 6;
constexpr std::size_t kScoreIntervals = 240;
constexpr double kScoreSpacing = 2 * kWidestScore / kScoreIntervals;

double score_of_node(std::size_t node) { return kScoreSpacing * static_cast<double>(node) - kWidestScore; }

// Faster than std::sinh and std::asinh. They lose relative precision near 0, but only absolute precision matters here.
double quick_sinh(double x) {
  const double grown = std::exp(x);
  return (grown - 1 / grown) / 2;
}
double quick_asinh(double x) { return std::copysign(std::log(std::abs(x) + std::sqrt(x * x + 1)), x); }

/// For each rain distribution that RainFamily tabulates, the normal score below which rain is 0. They run from never
/// dry to almost always dry.
std::vector<double> dry_limits() {
  std::vector<double> limits;
  for (int i = 24; i > 0; --i) limits.push_back(-3 * std::pow(20.0, i / 24.0));
  for (int i = 0; i <= 35; ++i) limits.push_back(-3 + 0.2 * i);
  return limits;
}

}  // namespace

RainFamily::RainFamily(double power, double tail, double skew) : power_(power), tail_(tail), skew_(skew) {
  std::vector<double> warps;
  std::vector<double> probabilities;
  for (std::size_t node = 0; node <= kScoreIntervals; ++node) {
    const double score = score_of_node(node);
    warps.push_back(warp(score));
    probabilities.push_back(kScoreSpacing * std::exp(-score * score / 2) / std::sqrt(2 * std::numbers::pi));
  }
  std::vector<double> depths(warps.size());
  for (const double limit : dry_limits()) {
    const double shift = -warp(limit);
    double mean = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
      depths[i] = shift + warps[i] > 0 ? std::pow(shift + warps[i], power) : 0;
      mean += probabilities[i] * depths[i];
    }
    double variance = 0;
    double with_score = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
      variance += probabilities[i] * (depths[i] - mean) * (depths[i] - mean);
      with_score += probabilities[i] * (depths[i] - mean) * score_of_node(i);
    }
    moments_.push_back({std::log(std::sqrt(variance) / mean), std::asinh(shift), std::log(mean),
                        std::min(1.0, with_score * with_score / variance)});
  }
}

double RainFamily::warp(double normal_score) const { return quick_sinh(tail_ * quick_asinh(normal_score) + skew_); }

RainFamily::Moments RainFamily::moments_at(double log_variation) const {
  const double held = std::clamp(log_variation, moments_.front().log_variation, moments_.back().log_variation);
  const auto above =
      std::ranges::upper_bound(moments_.begin() + 1, moments_.end() - 1, held, {}, &Moments::log_variation);
  const Moments& below = above[-1];
  const double share = (held - below.log_variation) / (above->log_variation - below.log_variation);
  const auto between = [&](double Moments::*field) { return below.*field + share * ((*above).*field - below.*field); };
  return {held, between(&Moments::asinh_shift), between(&Moments::log_mean), between(&Moments::linear_share)};
}

RainDistribution RainFamily::with_moments(const RainMoments& moments) const {
  const auto [mean_mm, standard_deviation_mm] = moments;
  if (!(mean_mm > 0 && standard_deviation_mm > 0)) return {mean_mm};
  const double wanted = std::log(standard_deviation_mm / mean_mm);
  const Moments held = moments_at(wanted);
  return {.mean_mm = mean_mm,
          .standard_deviation_mm = standard_deviation_mm,
          .shift = quick_sinh(held.asinh_shift),
          .scale_mm = mean_mm * std::exp(-held.log_mean),
          .damping = wanted < held.log_variation ? std::exp(wanted - held.log_variation) : 1};
}

double RainFamily::linear_share(const RainMoments& moments) const {
  if (!(moments.mean_mm > 0 && moments.standard_deviation_mm > 0)) return 1;
  return moments_at(std::log(moments.standard_deviation_mm / moments.mean_mm)).linear_share;
}

double RainFamily::depth_mm(const RainDistribution& distribution, double normal_score) const {
  if (distribution.damping == 0) return distribution.mean_mm;
  const double base = distribution.shift + warp(normal_score);
  const double depth = base > 0 ? distribution.scale_mm * std::pow(base, power_) : 0;
  return distribution.damping * depth + (1 - distribution.damping) * distribution.mean_mm;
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
