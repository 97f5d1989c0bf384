#include "isohyet/quality/fill/gap_estimator.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/quality/fill/predictors.h"

namespace isohyet {
namespace {

constexpr std::size_t kTunedGauges = 64;
/// The ridge penalties to try. The strongest comes first, so that it wins a tie.
constexpr std::array<double, 6> kOverallPenalties{1e6, 3'000, 800, 200, 50, 12};
constexpr std::array<double, 5> kDriftPenalties{1e6, 1'500, 400, 100, 25};
/// Gap filling sets a gauge's lightest estimates to 0, to restore its share of dry steps, and scales up the rest. This
/// is the largest fraction of the estimated total that may be moved in that way.
constexpr double kMostDrizzle = 0.03;

DriftingRidge regression_of(std::size_t gauge, const Predictors& predictors, const Matrix<float>& ratios,
                            const Normals& normals, const Periods& periods) {
  std::vector<float> departures(ratios.columns());
  std::vector<float> weights(ratios.columns());
  for (std::size_t step = 0; step < weights.size(); ++step) {
    const float guess = predictors.first_guess[step];
    departures[step] = ratios(gauge, step) - guess;
    // In the gap-filling regression, give steps with heavy rain less weight, because their errors are larger. The
    // response is a ratio to the gauge's mean for the month (its normal), so weight by that too: a ratio's error
    // matters less in a dry season.
    if (!std::isnan(departures[step])) weights[step] = normals.mm(gauge, step) / std::sqrt(guess + 0.3F);
  }
  return {predictors.terms, departures, weights, predictors.stiffness, periods};
}

/// Sets the lightest estimates to 0, so that the gauge is dry about as often as in its readings, and rescales the rest
/// to match its total. A regression otherwise predicts a little rain on most dry steps.
void restore_dry_steps(std::vector<float>& estimates_mm, std::span<const float> readings_mm) {
  std::vector<float> fits_mm;
  std::size_t wet = 0;
  double read_mm = 0;
  for (std::size_t step = 0; step < estimates_mm.size(); ++step) {
    if (std::isnan(estimates_mm[step] + readings_mm[step])) continue;
    if (estimates_mm[step] > 0) fits_mm.push_back(estimates_mm[step]);
    if (readings_mm[step] > 0) ++wet;
    read_mm += readings_mm[step];
  }
  if (wet == 0 || fits_mm.empty()) return;
  const auto surplus = fits_mm.end() - static_cast<std::ptrdiff_t>(std::min(wet, fits_mm.size()));
  std::nth_element(fits_mm.begin(), surplus, fits_mm.end());
  std::sort(fits_mm.begin(), surplus);
  const double fitted_mm = std::accumulate(fits_mm.begin(), fits_mm.end(), 0.0);
  double drizzle_mm = 0;
  float threshold_mm = 0;
  for (auto fit = fits_mm.begin(); fit != surplus && drizzle_mm + *fit <= kMostDrizzle * fitted_mm; ++fit) {
    drizzle_mm += *fit;
    threshold_mm = *fit;
  }
  // The estimates are rescaled by the ratio of the gauge's measured total to its estimated total. Add 20 average wet
  // steps to both to shrink that ratio toward 1, because a few wet readings give an unreliable total.
  const double prior_mm = 20 * fitted_mm / static_cast<double>(wet);
  const auto factor = static_cast<float>((read_mm + prior_mm) / (fitted_mm - drizzle_mm + prior_mm));
  for (float& estimate : estimates_mm) estimate = estimate <= threshold_mm ? 0 : factor * estimate;
}

Normals normals_within(Progress& progress, const Matrix<float>& series_mm, const TimeAxis& time,
                       const Neighbours& neighbours) {
  ProgressStage stage(progress, 0, 0.6);
  return {series_mm, time, neighbours, stage};
}

}  // namespace

Periods periods_of(const TimeAxis& time) { return {time.size(), kSecondsPerYear / step_seconds(time)}; }

GapEstimator::GapEstimator(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours,
                           Progress& progress)
    : neighbours_(neighbours),
      periods_(periods_of(time)),
      normals_(normals_within(progress, series_mm, time, neighbours)),
      ratios_(normals_.ratios(series_mm)) {
  ProgressStage tuning(progress, 0.6, 1);
  shrinkage_ = best_shrinkage(tuning);
}

Shrinkage GapEstimator::best_shrinkage(Progress& progress) const {
  std::vector<std::size_t> gappy;
  for (std::size_t gauge = 0; gauge < ratios_.rows(); ++gauge) {
    if (std::ranges::any_of(ratios_.row(gauge), [](float ratio) { return std::isnan(ratio); })) gappy.push_back(gauge);
  }
  const std::vector<std::size_t> sample = spread_sample(gappy.size(), kTunedGauges);
  std::vector<Matrix<double>> errors(sample.size());
  ProgressCounter counter(progress, sample.size());
  parallel_for(sample.size(), [&](std::size_t i) {
    const std::size_t gauge = gappy[sample[i]];
    errors[i] = regression_of(gauge, predictors_of(gauge, ratios_, neighbours_, normals_), ratios_, normals_, periods_)
                    .held_out_errors(kOverallPenalties, kDriftPenalties);
    counter.add();
  });
  std::vector<double> totals(kOverallPenalties.size() * kDriftPenalties.size());
  for (const Matrix<double>& own : errors) std::ranges::transform(totals, own.values(), totals.begin(), std::plus());
  const auto best = static_cast<std::size_t>(std::ranges::min_element(totals) - totals.begin());
  return {kOverallPenalties[best / kDriftPenalties.size()], kDriftPenalties[best % kDriftPenalties.size()]};
}

std::vector<float> GapEstimator::estimates_mm(std::size_t gauge) const {
  const Predictors predictors = predictors_of(gauge, ratios_, neighbours_, normals_);
  const Matrix<float> coefficients =
      regression_of(gauge, predictors, ratios_, normals_, periods_).coefficients(shrinkage_);
  std::vector<float> estimates(ratios_.columns());
  std::vector<float> readings_mm(ratios_.columns());
  for (std::size_t period = 0; period < periods_.size(); ++period) {
    for (std::size_t step = periods_.first_step(period); step < periods_.first_step(period + 1); ++step) {
      const std::span<const float> terms = predictors.terms.row(step);
      const float ratio = std::transform_reduce(terms.begin(), terms.end(), coefficients.row(period).begin(),
                                                predictors.first_guess[step]);
      estimates[step] = (ratio < 0 ? 0 : ratio) * normals_.mm(gauge, step);
      readings_mm[step] = ratios_(gauge, step) * normals_.mm(gauge, step);
    }
  }
  restore_dry_steps(estimates, readings_mm);
  return estimates;
}

}  // namespace isohyet
