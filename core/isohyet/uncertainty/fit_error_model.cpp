#include "isohyet/uncertainty/fit_error_model.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/merging/merger.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/methods/method.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

using Coefficients = ErrorModel::Coefficients;
constexpr int kCount = ErrorModel::kCoefficients;
using Vector = Eigen::Matrix<double, kCount, 1>;

// The normal prior on the coefficients of the interpolation-error distribution (ErrorModel::Coefficient). The means are
// rounded from fits to five gauge networks, with steps from 15 minutes to a month, and the standard deviations roughly
// span those fits.
constexpr Coefficients kPriorMean{-0.4, 0.35, 0, 0.1, 0.7, 0, -0.25, 0.3, -3.5};
constexpr Coefficients kPriorDeviation{0.4, 0.12, 0.15, 0.25, 0.1, 0.03, 0.08, 0.3, 0.7};

/// One leave-one-out case: a reading, with its estimate and kriging variance from the other gauges.
struct LeftOut {
  std::size_t step;
  std::size_t gauge;
  double reading_mm;
  double estimate_mm;
  double variance;
  double step_error_mm = 0;
  double weight = 1;
};

/// The steps to cross-validate. If there are too many, pairs of consecutive steps are sampled, so that the errors'
/// lag-one autocorrelation can still be estimated.
std::vector<std::size_t> steps_to_score(const Model& model, const Records& records) {
  std::vector<std::size_t> varying = varying_steps(records.rain_mm, 2);
  const std::size_t affordable = affordable_steps(records, varying, model.neighbourhood).size();
  if (affordable == varying.size()) return varying;
  std::vector<std::size_t> steps;
  for (const std::size_t step : spread_sample(varying, (affordable + 1) / 2)) {
    if (steps.empty() || steps.back() < step) steps.push_back(step);
    if (std::ranges::binary_search(varying, step + 1)) steps.push_back(step + 1);
  }
  return steps;
}

std::vector<const Method*> methods_by_step(const Interpolator& interpolator) {
  std::vector<const Method*> methods(interpolator.records().time.size());
  for_each_reported_step(interpolator, [&](const Method& method, std::size_t step) { methods[step] = &method; });
  return methods;
}

/// Each reading with its leave-one-out estimate and variance, in time order. `step_error_mm` is provisional: it is the
/// square root of the step's Method::variance_scale, not yet multiplied by that of the median kriging variance.
std::vector<LeftOut> left_out_readings(const LeaveOneOutEstimates& trial, std::span<const Method* const> methods) {
  const Matrix<double>& rain_mm = trial.interpolator.records().rain_mm;
  std::vector<LeftOut> cases;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    const double scale = methods[step]->variance_scale(rain_mm.row(step));
    for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
      const double variance = std::pow(trial.estimates.standard_error_mm(step, gauge), 2) / scale;
      if (!(variance > 0)) continue;
      cases.push_back(
          {step, gauge, rain_mm(step, gauge), trial.estimates.rain_mm(step, gauge), variance, std::sqrt(scale)});
    }
  }
  return cases;
}

double quantile_of(std::vector<double> values, double share) {
  const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::ranges::nth_element(values, nth);
  return *nth;
}

ErrorScales scales_of(const Matrix<double>& rain_mm, std::span<const LeftOut> cases) {
  ErrorScales scales;
  std::vector<double> wet;
  std::ranges::copy_if(rain_mm.values(), std::back_inserter(wet), [](double reading) { return reading > 0; });
  if (wet.empty()) return scales;
  scales.wet_mm = mean_of(wet);
  // Estimate the gauges' resolution from their smallest wet readings. Cap it at 0.2 mm, because the smallest reading of
  // a storm that wetted every gauge may be far above the resolution.
  scales.resolution_mm = std::clamp(quantile_of(std::move(wet), 0.001), 0.001, 0.2);

  std::vector<double> variances;
  double estimates_mm = 0;
  double errors_mm = 0;
  for (const LeftOut& one : cases) {
    if (one.estimate_mm < scales.resolution_mm) continue;
    variances.push_back(one.variance);
    estimates_mm += one.estimate_mm;
    errors_mm += one.step_error_mm;
  }
  if (variances.empty()) return scales;
  scales.wet_mm = estimates_mm / static_cast<double>(variances.size());
  scales.variance = quantile_of(std::move(variances), 0.5);
  scales.error_per_mm = std::sqrt(scales.variance) * errors_mm / estimates_mm;
  return scales;
}

/// Weights the leave-one-out cases by the square root of their estimated rain, and subsamples them if there are many.
/// Unweighted, the many nearly dry cases would dominate the fit of the error distribution.
std::vector<LeftOut> weighted_sample(std::span<const LeftOut> cases, const ErrorScales& scales) {
  constexpr std::size_t kMostCases = 16'000;
  const auto weight_of = [&scales](const LeftOut& one) { return std::sqrt(one.estimate_mm + scales.wet_mm / 20); };
  double total = 0;
  for (const LeftOut& one : cases) total += weight_of(one);
  const double per_weight = static_cast<double>(std::min(cases.size(), kMostCases)) / total;
  std::vector<LeftOut> sample;
  double passed = 0;
  for (LeftOut one : cases) {
    const double share = per_weight * weight_of(one);
    one.weight = cases.size() <= kMostCases ? share : std::floor(passed + share) - std::floor(passed);
    passed += share;
    if (one.weight > 0) sample.push_back(one);
  }
  return sample;
}

/// Recomputes, for each leave-one-out case, the typical standard error at its step without the held-out reading.
/// Otherwise a large reading would leak into its own prediction interval, and widen it.
void exclude_held_out_readings(std::vector<LeftOut>& sample, const Matrix<double>& rain_mm,
                               std::span<const Method* const> methods, const ErrorModel& model) {
  parallel_for(sample.size(), [&](std::size_t i) {
    LeftOut& one = sample[i];
    std::vector<double> others(rain_mm.row(one.step).begin(), rain_mm.row(one.step).end());
    others[one.gauge] = kMissing;
    one.step_error_mm = model.step_error_mm(*methods[one.step], others);
  });
  std::erase_if(sample, [](const LeftOut& one) { return !(one.step_error_mm > 0); });
}

/// The range of normal scores that a reading could have come from, given that it is rounded to the gauges' resolution.
std::pair<double, double> score_range(const ErrorModel& model, const LeftOut& one) {
  const RainDistribution distribution = model.distribution(one.estimate_mm, one.variance, one.step_error_mm);
  const double half_mm = model.scales().resolution_mm / 2;
  return {one.reading_mm > half_mm ? model.family().normal_score(distribution, one.reading_mm - half_mm) : -40,
          model.family().normal_score(distribution, one.reading_mm + half_mm)};
}

Eigen::VectorXd log_likelihoods(const Vector& point, const ErrorScales& scales, std::span<const LeftOut> sample) {
  Coefficients coefficients;
  std::ranges::copy(point, coefficients.begin());
  const ErrorModel model(coefficients, scales);
  Eigen::VectorXd result(sample.size());
  parallel_for(sample.size(), [&](std::size_t i) {
    const LeftOut& one = sample[i];
    const auto [low, high] = score_range(model, one);
    const double probability = low > 0 ? normal_probability(-low) - normal_probability(-high)
                                       : normal_probability(high) - normal_probability(low);
    // Mix in a 1 in 10,000 chance of a gross error, so that a mistyped reading cannot distort the fit.
    const double gross_error = 1e-4 * scales.resolution_mm / (one.reading_mm + one.estimate_mm + one.step_error_mm);
    result[static_cast<Eigen::Index>(i)] = std::log(probability + gross_error);
  });
  return result;
}

/// Finds the maximum a posteriori coefficients of the ErrorModel by the Berndt-Hall-Hall-Hausman (BHHH) method, which
/// approximates the Hessian by the outer product of the cases' gradients.
Coefficients posterior_mode(const ErrorScales& scales, std::span<const LeftOut> sample, Progress& progress) {
  constexpr int kMostRounds = 12;
  constexpr double kFiniteDifferenceStep = 1e-4;
  const Vector centre(kPriorMean.data());
  const Vector precision = Vector(kPriorDeviation.data()).array().square().inverse();
  Eigen::VectorXd weights(sample.size());
  std::ranges::transform(sample, weights.begin(), &LeftOut::weight);
  const auto log_posterior = [&](const Vector& point, const Eigen::VectorXd& cases) {
    return weights.dot(cases) - precision.dot((point - centre).cwiseAbs2()) / 2;
  };

  const ErrorModel prior(kPriorMean, scales);
  Eigen::MatrixX4d predictors(sample.size(), 4);
  for (Eigen::Index i = 0; const LeftOut& one : sample)
    predictors.row(i++) = Eigen::RowVector4d(prior.predictors(one.estimate_mm, one.step_error_mm).data());

  Vector point = centre;
  Eigen::VectorXd cases = log_likelihoods(point, scales, sample);
  Eigen::Matrix<double, Eigen::Dynamic, kCount> gradients(sample.size(), kCount);
  for (int round = 0; round < kMostRounds; ++round) {
    progress.advance(static_cast<double>(round) / kMostRounds);
    for (int i = 0; i < kCount; ++i) {
      if (i > ErrorModel::kIntercept && i <= ErrorModel::kByDepth) {
        gradients.col(i) =
            gradients.col(ErrorModel::kIntercept).cwiseProduct(predictors.col(i - ErrorModel::kIntercept));
        continue;
      }
      const Vector shifted = point + kFiniteDifferenceStep * Vector::Unit(i);
      gradients.col(i) = (log_likelihoods(shifted, scales, sample) - cases) / kFiniteDifferenceStep;
    }
    Eigen::Matrix<double, kCount, kCount> information = precision.asDiagonal();
    Vector slope = -precision.cwiseProduct(point - centre);
    for (Eigen::Index i = 0; i < weights.size(); ++i) {
      information += weights[i] * gradients.row(i).transpose().lazyProduct(gradients.row(i));
      slope += weights[i] * gradients.row(i).transpose();
    }
    Vector move = information.llt().solve(slope);
    move /= std::max(1.0, move.cwiseAbs().maxCoeff());
    const double before = log_posterior(point, cases);
    double gain = 0;
    for (int attempt = 0; attempt < 4 && !(gain > 0); ++attempt, move /= 3) {
      Eigen::VectorXd moved = log_likelihoods(point + move, scales, sample);
      gain = log_posterior(point + move, moved) - before;
      if (!(gain > 0)) continue;
      point += move;
      cases = std::move(moved);
    }
    if (!(gain > 0.5)) break;
  }
  Coefficients coefficients;
  std::ranges::copy(point, coefficients.begin());
  return coefficients;
}

/// Estimates how leave-one-out errors are correlated over time, from their normal scores where the estimated rain is
/// not light. `steps` gives the index in the whole record of each sampled step.
ErrorPersistence persistence_of(const ErrorModel& model, std::span<const LeftOut> cases,
                                std::span<const std::size_t> steps, std::size_t gauges) {
  Matrix<double> scores(steps.size(), gauges, kMissing);
  parallel_for(cases.size(), [&](std::size_t i) {
    LeftOut one = cases[i];
    // Skip light estimates: their readings are often 0, and a censored reading has no unique normal score.
    if (one.estimate_mm < model.scales().wet_mm / 2) return;
    one.step_error_mm *= std::sqrt(model.scales().variance);
    const auto [low, high] = score_range(model, one);
    scores(one.step, one.gauge) = std::clamp(
        normal_quantile(std::clamp((normal_probability(low) + normal_probability(high)) / 2, 1e-6, 1 - 1e-6)), -3.0,
        3.0);
  });
  const double mean = mean_of(scores.values());
  const double variance = variance_of(scores.values());
  if (!(variance > 0)) return {};
  double all_products = 0;
  double all_pairs = 0;
  double next_products = 0;
  double next_pairs = 0;
  for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
    double sum = 0;
    double count = 0;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      const double score = scores(step, gauge) - mean;
      if (is_missing(score)) continue;
      all_products += score * sum;
      all_pairs += count;
      sum += score;
      ++count;
      if (step == 0 || steps[step - 1] + 1 != steps[step] || is_missing(scores(step - 1, gauge))) continue;
      next_products += score * (scores(step - 1, gauge) - mean);
      ++next_pairs;
    }
  }
  constexpr double kPriorPairs = 50;
  const double persistent = std::clamp(all_products / variance / (all_pairs + kPriorPairs), 0.0, 0.9);
  const double next = (next_products / variance - persistent * next_pairs) / (next_pairs + kPriorPairs);
  return {persistent, std::clamp(next / (1 - persistent), -0.5, 0.85)};
}

/// Inflates the variance of the error that persists over all steps at a place, to allow for overfitting. Each gauge
/// gives only one sample of that error, and the interpolation parameters were fitted to those gauges. With p parameters
/// and n gauges, the variance at a new place is (n + p) / (n - p) times as large (Akaike's final prediction error).
ErrorModel inflated_for_overfitting(Coefficients coefficients, const ErrorScales& scales, ErrorPersistence persistence,
                                    std::size_t gauges) {
  constexpr double kParameters = 6;  // the fitted kriging parameters for the effects of height and direction
  const double count = std::max(static_cast<double>(gauges), 3 * kParameters);
  const double persistent = persistence.persistent_variance_fraction * (count + kParameters) / (count - kParameters);
  const double variance = 1 - persistence.persistent_variance_fraction + persistent;
  coefficients[ErrorModel::kIntercept] += std::log(variance) / 2;
  return {coefficients, scales, {persistent / variance, persistence.lag_one}};
}

}  // namespace

ErrorModel fit_error_model(const Model& model, const Records& records, Progress& progress, const Merger* merger,
                           const KnownEstimates& known) {
  const std::vector<std::size_t> steps = steps_to_score(model, records);
  if (steps.empty()) return {kPriorMean, scales_of(records.rain_mm, {})};
  auto [leaving_out, fitting] = stages(progress, 1, 1);
  const Records scored = records.with_steps(steps);
  LeaveOneOutEstimates trial(model, scored, steps, known, leaving_out);
  if (merger != nullptr) {
    ProgressStage waiting(leaving_out, 1, 1);
    const GriddedRecords data = GriddedRecords::read(scored, merger->grid(), waiting);
    trial.estimates.rain_mm = LeftOutMerge(merger->model(), model, data, waiting).merged_mm;
  }
  const std::vector<const Method*> methods = methods_by_step(trial.interpolator);
  const std::vector<LeftOut> cases = left_out_readings(trial, methods);
  const ErrorScales scales = scales_of(scored.rain_mm, cases);
  std::vector<LeftOut> sample = weighted_sample(cases, scales);
  exclude_held_out_readings(sample, scored.rain_mm, methods, {kPriorMean, scales});
  const Coefficients coefficients = sample.empty() ? kPriorMean : posterior_mode(scales, sample, fitting);
  const std::size_t gauges = records.gauges.size();
  const ErrorPersistence persistence = persistence_of({coefficients, scales}, cases, steps, gauges);
  if (!method_named(model.method).is_automatic) return {coefficients, scales, persistence};
  return inflated_for_overfitting(coefficients, scales, persistence, gauges);
}

}  // namespace isohyet
