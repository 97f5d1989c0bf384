#include "isohyet/merging/step_adjustments.h"

#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

/// A sum of squared residuals below this fraction of the squared values is rounding error: a rain grid holds floats, so
/// even a constant one varies in its seventh digit.
constexpr double kRoundingOfSquares = 1e-11;
/// The upper limit on the slope of gauge rain against grid rain.
constexpr double kSteepestSlope = 3;

}  // namespace

void StepAdjustments::Sums::add(double new_x, double new_y, double times) {
  if (is_missing(new_x + new_y)) return;
  count += times;
  x += times * new_x;
  y += times * new_y;
  xx += times * new_x * new_x;
  xy += times * new_x * new_y;
  yy += times * new_y * new_y;
}

StepAdjustments::StepAdjustments(const MergeModel& merge, const Model& model, const Records& records,
                                 const Matrix<double>& grid_mm, Progress& progress)
    : merge_(merge),
      readings_mm_(records.rain_mm),
      grid_mm_(grid_mm),
      x_(where_present(grid_mm, records.rain_mm)),
      y_(records.rain_mm),
      sums_(records.time.size()) {
  if (merge.merge == Merge::kDrift) {
    accumulate_gls_sums(model, records, progress);
    return;
  }
  if (merge.merge == Merge::kAuto && !merge.climatology && merge.uses_grid() && !merge.fixed_slope)
    use_leave_one_out_residuals(model, records, progress);
  add_up();
}

void StepAdjustments::add_up() {
  for (std::size_t step = 0; step < sums_.size(); ++step) {
    for (std::size_t gauge = 0; gauge < x_.columns(); ++gauge) sums_[step].add(x_(step, gauge), y_(step, gauge), 1);
  }
}

void StepAdjustments::use_leave_one_out_residuals(const Model& model, const Records& records, Progress& progress) {
  LeftOutResiduals residuals(model, records, std::array{std::move(y_), std::move(x_)}, false, progress);
  y_ = std::move(residuals.of_set[0]);
  x_ = std::move(residuals.of_set[1]);
}

// Computes each step's sums for the generalised least-squares (GLS) slope of gauge rain against grid rain.
// Leave-one-out residuals divided by their variances equal the inverse covariance matrix times the values (Dubrule
// 1983). Kriging the residuals from the GLS slope is equivalent to kriging with an external drift.
void StepAdjustments::accumulate_gls_sums(const Model& model, const Records& records, Progress& progress) {
  const Matrix<double> grid_mm = x_;
  const LeftOutResiduals residuals(model, records, std::array{where_present(y_, grid_mm), grid_mm}, true, progress);
  drift_evidence_.resize(sums_.size());
  for (std::size_t step = 0; step < sums_.size(); ++step) {
    Sums& sums = sums_[step];
    for (std::size_t gauge = 0; gauge < x_.columns(); ++gauge) {
      const double error = residuals.standard_error_mm(step, gauge);
      const double per_error = error > 0 ? 1 / error : kMissing;
      const double y = y_(step, gauge) = per_error * residuals.of_set[0](step, gauge);
      const double x = x_(step, gauge) = per_error * residuals.of_set[1](step, gauge);
      if (is_missing(x + y)) continue;
      const double value = per_error * grid_mm(step, gauge);
      // Kriging with a limited search neighbourhood has no single inverse covariance matrix, so the readings'
      // standardised leave-one-out residuals are then regressed on the rain grid's, in place of generalised least
      // squares.
      const double instrument = model.neighbourhood.limited() ? x : value;
      drift_evidence_[step].wet_gauges += value > 0 ? 1 : 0;
      sums.xx += instrument * x;
      sums.xy += instrument * y;
      drift_evidence_[step].least_xx += kRoundingOfSquares * value * value;
    }
  }
}

StepAdjustment StepAdjustments::without(std::size_t step, std::size_t gauge) const {
  Sums others = sums_[step];
  // Remove the left-out gauge from the step's regression sums. This is exact for generalised least squares too, where
  // the values are standardised leave-one-out residuals (a Schur complement).
  if (gauge < x_.columns()) others.add(x_(step, gauge), y_(step, gauge), -1);
  if (merge_.merge == Merge::kAdditive || merge_.merge == Merge::kNone || merge_.fixed_slope) return {};
  if (merge_.merge == Merge::kDrift) return drift_slope(others, step, gauge);
  return merge_.merge == Merge::kAuto && !merge_.climatology ? shrunk_slope(others) : mean_field_bias(others);
}

StepAdjustment StepAdjustments::drift_slope(const Sums& sums, std::size_t step, std::size_t left_out) const {
  constexpr std::size_t kEnoughWetGauges = 10;
  const DriftEvidence& evidence = drift_evidence_[step];
  const double slope = sums.xx > evidence.least_xx ? sums.xy / sums.xx : 0;
  const bool loses_wet_gauge =
      left_out < x_.columns() && !is_missing(x_(step, left_out) + y_(step, left_out)) && grid_mm_(step, left_out) > 0;
  const bool needs_guard = slope != 0 && evidence.wet_gauges < kEnoughWetGauges + (loses_wet_gauge ? 1 : 0);
  return needs_guard ? guarded(slope, step, left_out) : StepAdjustment{slope};
}

StepAdjustment StepAdjustments::guarded(double slope, std::size_t step, std::size_t left_out) const {
  // Two gauges fit any slope of gauge rain against grid rain exactly, so with fewer than three the slope is set to 0,
  // which gives ordinary kriging.
  constexpr double kFewestGauges = 3;
  Sums totals;
  StepAdjustment adjustment{.factor = slope};
  std::swap(adjustment.lowest_mm, adjustment.highest_mm);
  for (std::size_t gauge = 0; gauge < x_.columns(); ++gauge) {
    if (gauge == left_out || is_missing(grid_mm_(step, gauge) + readings_mm_(step, gauge))) continue;
    totals.add(grid_mm_(step, gauge), readings_mm_(step, gauge), 1);
    adjustment.lowest_mm = std::min(adjustment.lowest_mm, grid_mm_(step, gauge));
    adjustment.highest_mm = std::max(adjustment.highest_mm, grid_mm_(step, gauge));
  }
  if (totals.count < kFewestGauges || !(totals.x > 0)) return {0};
  // Where the rain grid lies outside its range of values at the gauges, the slope of gauge rain against grid rain is
  // capped by this mean-field bias. Unless the grid is a climatology, the cap is kept between 1 and kSteepestSlope.
  const double bias = totals.y / totals.x;
  adjustment.outer_slope = std::clamp(slope, 0.0, merge_.climatology ? bias : std::clamp(bias, 1.0, kSteepestSlope));
  return adjustment;
}

StepAdjustment StepAdjustments::shrunk_slope(const Sums& sums) {
  // The step's slope of gauge rain against grid rain is shrunk toward 1, because the grid is already scaled to fit the
  // whole record. The prior's standard deviation is 0.5.
  constexpr double kPriorPrecision = 4;
  const double prior = kPriorPrecision * (sums.yy - 2 * sums.xy + sums.xx) / std::max(sums.count, 1.0);
  return {sums.xx + prior > 1e-12 ? std::clamp((sums.xy + prior) / (sums.xx + prior), 0.0, kSteepestSlope) : 1};
}

StepAdjustment StepAdjustments::mean_field_bias(const Sums& sums) const {
  constexpr double kNothingMm = 1e-9;
  constexpr double kNearlyDryMm = 0.1;
  constexpr double kMostBiasOfNearlyDry = 10;
  constexpr double kFloorOverMean = 0.05;
  if (sums.count < 1) return {kMissing};
  if (sums.x < kNothingMm) return {sums.y < kNothingMm && !merge_.climatology ? 1 : kMissing};
  const double bias = std::max(0.0, sums.y / sums.x);
  const double mean_mm = sums.x / sums.count;
  if (!merge_.climatology && mean_mm < kNearlyDryMm && bias > kMostBiasOfNearlyDry) return {kMissing};
  return {bias, kFloorOverMean * mean_mm};
}

}  // namespace isohyet
