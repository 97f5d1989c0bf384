#include "isohyet/merging/fit_merge.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/merging/left_out_residuals.h"
#include "isohyet/merging/shrunk_least_squares.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// The readings and rain-grid values at a sample of steps, small enough that leave-one-out cross-validation of every
/// smoothed and lagged version of the grid is quick.
struct GriddedSample {
  GriddedSample(const GriddedRecords& whole, std::span<const std::size_t> among, const Model& model)
      : steps(affordable_steps(whole.records, spread_sample(among, 300'000 / whole.records.gauges.size() + 1),
                               model.neighbourhood)),
        records(whole.records.with_steps(steps)),
        data{records, whole.grid, whole.at_gauges.with_steps(steps)} {}

  std::vector<std::size_t> steps;
  Records records;
  GriddedRecords data;
};

/// The steps that can inform the fit of a gauge-grid merge: two or more gauges have both a reading and a grid value,
/// and there is rain at a gauge or in the grid (unless the grid is a climatology).
std::vector<std::size_t> informative_steps(const GriddedRecords& data) {
  std::vector<std::size_t> steps;
  std::vector<double> grid_mm(data.at_gauges.places());
  for (std::size_t step = 0; step < data.records.time.size(); ++step) {
    data.at_gauges.weigh(kCellAlone, step, grid_mm);
    std::size_t pairs = 0;
    bool is_wet = false;
    for (std::size_t gauge = 0; gauge < grid_mm.size(); ++gauge) {
      const double reading_mm = data.records.rain_mm(step, gauge);
      pairs += is_missing(reading_mm + grid_mm[gauge]) ? 0 : 1;
      is_wet = is_wet || reading_mm > 0 || (grid_mm[gauge] > 0 && !data.grid.is_climatology());
    }
    if (pairs >= 2 && is_wet) steps.push_back(step);
  }
  return steps;
}

/// The normal equations of the regression of `y` on the predictors `x`, summed separately for each gauge (column).
std::vector<NormalEquations> equations_by_gauge(std::span<const Matrix<double>> x, const Matrix<double>& y) {
  std::vector<NormalEquations> equations(y.columns(), NormalEquations(x.size()));
  std::vector<double> predictors(x.size());
  for (std::size_t i = 0; i < y.values().size(); ++i) {
    std::ranges::transform(x, predictors.begin(), [i](const Matrix<double>& one) { return one.values()[i]; });
    if (!is_missing(predictors.front() + y.values()[i])) equations[i % y.columns()].add(predictors, y.values()[i]);
  }
  return equations;
}

/// Sets to 0 the residuals in `departures` that are only rounding error relative to `values`. A constant rain grid
/// differs from its own interpolation by such errors, and a regression must not fit them.
void drop_rounding(Matrix<double>& departures, const Matrix<double>& values) {
  std::ranges::transform(departures.values(), values.values(), departures.data(), [](double departure, double value) {
    return std::abs(departure) < 1e-5 * std::abs(value) ? 0 : departure;
  });
}

/// Fits the `auto` merge for a time series of grids, by regressing the readings' leave-one-out residuals on the
/// leave-one-out residuals of each smoothed or lagged version of the rain grid.
MergeModel series_merge(const Model& model, const GriddedRecords& data, bool with_lags, Progress& progress) {
  const Matrix<double>& readings = data.records.rain_mm;
  std::vector<Matrix<double>> sets;
  for (std::size_t term = 0; term < kGridTerms.size() && (with_lags || kGridTerms[term].lag == 0); ++term)
    sets.push_back(where_present(data.at_gauges.weighed(term_alone(term)), readings));
  const std::size_t terms = sets.size();
  sets.push_back(readings);
  LeftOutResiduals residuals(model, data.records, sets, false, progress);
  for (std::size_t term = 0; term < terms; ++term) drop_rounding(residuals.of_set[term], sets[term]);
  const std::vector<NormalEquations> equations =
      equations_by_gauge(std::span(residuals.of_set).first(terms), residuals.of_set.back());
  MergeModel fitted;
  fitted.weights = {};
  std::ranges::copy(shrunk_non_negative_least_squares(equations), fitted.weights.begin());
  // In a single storm the few gauges under the heaviest rain dominate the fit, so the additive merge, which has no
  // fitted weights, often predicts better.
  const bool prefers_additive = readings.rows() == 1 && fitted.uses_grid() &&
                                is_within_one_standard_error_of_fit(std::span(kCellAlone).first(terms), equations);
  return prefers_additive ? MergeModel{.fixed_slope = true} : fitted;
}

/// Fits the `auto` merge for a climatology. It tries the ratio merge with each of four smoothings of the grid, and
/// keeps the best. That smoothing's weight, from 0 to 1, blends the gauge-only estimate (0) with the ratio estimate
/// (1).
TermWeights climatology_weights(const Model& model, const GriddedRecords& data, Progress& progress) {
  constexpr std::size_t kSmoothings = 4;  // the first four of kGridTerms: raw cell, bilinear, 3 x 3 and 9 x 9
  TermWeights best{};
  double best_gain = 0;
  for (std::size_t term = 0; term < kSmoothings; ++term) {
    ProgressStage stage = nth_stage(progress, term, kSmoothings);
    LeftOutMerge ratios({Merge::kRatio, true, term_alone(term)}, model, data, stage);
    Matrix<double> residuals = data.records.rain_mm;
    for (Matrix<double>* values : {&residuals, &ratios.merged_mm})
      std::ranges::transform(values->values(), ratios.gauges_mm.values(), values->data(), std::minus());
    drop_rounding(ratios.merged_mm, ratios.gauges_mm);
    const std::vector<NormalEquations> equations = equations_by_gauge({&ratios.merged_mm, 1}, residuals);
    const double ratio_weight = std::min(shrunk_non_negative_least_squares(equations).front(), 1.0);
    double gain = 0;
    for (const NormalEquations& of_gauge : equations) gain += of_gauge.gain({&ratio_weight, 1});
    if (gain <= best_gain) continue;
    best_gain = gain;
    best = {};
    best[term] = ratio_weight;
  }
  return best;
}

}  // namespace

MergeModel fit_merge(Merge merge, const Model& model, const GriddedRecords& data, Progress& progress) {
  MergeModel result{merge, data.grid.is_climatology()};
  if (merge != Merge::kAuto) return result;
  result.weights = {};
  const std::vector<std::size_t> steps = informative_steps(data);
  if (steps.empty()) return result;
  const GriddedSample sample(data, steps, model);
  // Clock errors and wind drift offset a grid by hours, so time-lagged versions of the rain grid are tried only for
  // steps of a day or less.
  const bool with_lags = data.grid.has_lags() && steps.size() > 1 && data.records.time.length.mean_seconds() <= 86'400;
  if (!result.climatology) return series_merge(model, sample.data, with_lags, progress);
  result.weights = climatology_weights(model, sample.data, progress);
  return result;
}

MergeErrors merge_errors(const MergeModel& merge, const Model& model, const GriddedRecords& data, Progress& progress) {
  const GriddedSample sample(data, all_indices(data.records.time.size()), model);
  const LeftOutMerge estimates(merge, model, sample.data, progress);
  const auto rmse_of = [&sample](Matrix<double> errors) {
    std::ranges::transform(errors.values(), sample.records.rain_mm.values(), errors.data(),
                           [](double estimate, double reading) { return (estimate - reading) * (estimate - reading); });
    return std::sqrt(mean_of(errors.values()));
  };
  return {rmse_of(estimates.merged_mm), rmse_of(estimates.gauges_mm), sample.steps.size() < data.records.time.size()};
}

}  // namespace isohyet
