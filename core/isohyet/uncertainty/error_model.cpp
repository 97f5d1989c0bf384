#include "isohyet/uncertainty/error_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/depth_transform.h"
#include "isohyet/methods/method.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {

Tails::Tails(double confidence, double dry_probability) : lower((1 - confidence) / 2) {
  upper = lower * (1 + std::clamp((dry_probability - lower) / (0.5 - lower), 0.0, 1.0));
}

ErrorModel::ErrorModel(const Coefficients& coefficients, ErrorScales scales, ErrorPersistence persistence)
    : coefficients_(coefficients),
      scales_(scales),
      persistence_(persistence),
      family_(1 + std::exp(coefficients[kPower]), std::exp(coefficients[kTail]), coefficients[kSkew]) {}

double ErrorModel::step_error_mm(const Method& method, std::span<const double> readings_mm) const {
  const double mean_mm = mean_of(readings_mm);
  if (!(mean_mm > 0)) return 0;
  const double scale = method.variance_scale(readings_mm);
  // One or two equal readings give no estimate of the variance, so use the record's typical relative error.
  if (!(scale > 0) && count_present(readings_mm) < 3) return scales_.error_per_mm * mean_mm;
  return std::sqrt(scales_.variance * scale);
}

std::array<double, 4> ErrorModel::predictors(double estimate_mm, double step_error_mm) const {
  const double estimate = std::max(0.0, estimate_mm);
  const double ratio = std::clamp(std::log(scales_.error_per_mm * (estimate / step_error_mm + 0.02)), -6.0, 4.0);
  return {1, ratio, ratio * ratio, std::log(estimate / scales_.wet_mm + 0.01)};
}

RainMoments ErrorModel::moments(double estimate_mm, double variance, double step_error_mm) const {
  constexpr double kAtAGauge = 1e-9;
  const double estimate = std::max(0.0, estimate_mm);
  if (!(step_error_mm > 0 && variance > kAtAGauge * scales_.variance)) return {estimate};
  const Coefficients& c = coefficients_;
  // The log ratio of the kriging standard error to its typical value is shrunk toward 0, but only within plus or minus
  // this range, which is what cross-validation samples. Any excess is kept in full.
  constexpr double kShrinkageRange = 0.4;
  const double log_error_ratio = std::log(variance / scales_.variance) / 2;
  const double shrinkage =
      std::clamp(c[kVarianceShrinkage], 0.0, 1.0) * std::clamp(log_error_ratio, -kShrinkageRange, kShrinkageRange);
  const double error_mm = step_error_mm * std::exp(log_error_ratio - shrinkage);
  const std::array<double, 4> terms = predictors(estimate, step_error_mm);
  const double deviation_mm = error_mm * std::exp(std::inner_product(terms.begin(), terms.end(), &c[kIntercept], 0.0));
  // An estimate of 0 at a wet step does not mean that the place was dry, so add a little to the expected rain where the
  // estimate is near 0.
  const double drizzle_mm = std::exp(c[kDrizzle]) * error_mm * std::exp(-estimate / error_mm);
  return {estimate + drizzle_mm, deviation_mm};
}

double ErrorModel::depth_mm(const RainDistribution& distribution, double normal_score) const {
  const double depth = family_.depth_mm(distribution, normal_score);
  if (distribution.damping == 0) return depth;
  return 2 * depth >= scales_.resolution_mm ? std::max(depth, scales_.resolution_mm) : 0;
}

void ErrorModel::to_depths(std::span<const RainMoments> places, std::span<float> rows) const {
  DepthTransform transform{static_cast<float>(family_.power()), static_cast<float>(family_.tail()),
                           static_cast<float>(family_.skew())};
  for (std::size_t lane = 0; lane < places.size(); ++lane) {
    const RainDistribution one = family_.with_moments(places[lane]);
    transform.shift[lane] = static_cast<float>(one.shift);
    transform.scale_mm[lane] = static_cast<float>(one.damping * one.scale_mm);
    transform.certain_mm[lane] = static_cast<float>((1 - one.damping) * one.mean_mm);
    transform.resolution_mm[lane] = static_cast<float>(one.damping > 0 ? scales_.resolution_mm : 0);
  }
  scores_to_depths(transform, rows);
}

Interval ErrorModel::interval(const RainDistribution& distribution, double estimate_mm, double confidence) const {
  const double estimate = std::max(0.0, estimate_mm);
  if (distribution.damping == 0) return {estimate, estimate};
  const Tails tails(confidence, normal_probability(family_.normal_score(distribution, scales_.resolution_mm / 2)));
  return {std::min(estimate, depth_mm(distribution, normal_quantile(tails.lower))),
          std::max(estimate, depth_mm(distribution, -normal_quantile(tails.upper)))};
}

void for_each_reported_step(const Interpolator& interpolator,
                            const std::function<void(const Method&, std::size_t)>& body) {
  for (const Interpolator::Part& part : interpolator.parts()) {
    parallel_for(part.groups.size(), [&](std::size_t group) {
      const std::vector<std::size_t>& steps = part.groups[group].steps;
      parallel_for(steps.size(), [&](std::size_t i) { body(*part.method, steps[i]); });
    });
  }
}

void add_intervals(const Interpolator& interpolator, const ErrorModel& model, double confidence, Estimates& estimates) {
  estimates.lower_mm = estimates.upper_mm = estimates.rain_mm;
  for_each_reported_step(interpolator, [&](const Method& method, std::size_t step) {
    const std::span<const double> readings_mm = interpolator.records().rain_mm.row(step);
    const double scale = method.variance_scale(readings_mm);
    const double step_error_mm = model.step_error_mm(method, readings_mm);
    for (std::size_t i = 0; i < estimates.rain_mm.columns(); ++i) {
      const double estimate = estimates.rain_mm(step, i);
      if (is_missing(estimate)) continue;
      const double variance =
          scale > 0 ? std::pow(estimates.standard_error_mm(step, i), 2) / scale : model.scales().variance;
      const Interval found =
          model.interval(model.distribution(estimate, variance, step_error_mm), estimate, confidence);
      estimates.lower_mm(step, i) = found.lower_mm;
      estimates.upper_mm(step, i) = found.upper_mm;
    }
  });
}

}  // namespace isohyet
