#include "isohyet/validation/scores.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/special_functions.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

namespace isohyet {
namespace {

/// A tolerance for floating-point rounding, so that an estimate that should equal the wet threshold is not counted as
/// dry, nor a reading on an interval's bound as outside it.
constexpr double kScoreRoundingMm = 1e-9;

double share_of_count(std::size_t part, std::size_t whole) {
  return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : kMissing;
}

class ScoreTally {
 public:
  void add(double observed, double estimate, double wet_threshold_mm) {
    errors_.add(observed, estimate);
    // Welford's online updates of the means and (co)variances, which give exactly zero variance for a constant series.
    const double observed_step = observed - mean_observed_;
    const double estimate_step = estimate - mean_estimate_;
    mean_observed_ += observed_step / errors_.readings;
    mean_estimate_ += estimate_step / errors_.readings;
    observed_spread_ += observed_step * (observed - mean_observed_);
    estimate_spread_ += estimate_step * (estimate - mean_estimate_);
    joint_spread_ += observed_step * (estimate - mean_estimate_);

    const bool estimated_wet = estimate + kScoreRoundingMm >= wet_threshold_mm;
    if (observed >= wet_threshold_mm) {
      ++(estimated_wet ? counts_.hits : counts_.misses);
    } else if (estimated_wet) {
      ++counts_.false_alarms;
    }
  }

  void add_interval(bool holds) {
    ++intervals_;
    if (holds) ++covered_;
  }

  Scores scores() const {
    Scores scores = counts_;
    scores.readings = static_cast<std::size_t>(errors_.readings);
    if (scores.readings == 0) return scores;
    scores.rmse_mm = objective_value(Objective::kRmse, errors_);
    scores.mae_mm = objective_value(Objective::kMae, errors_);
    scores.relative_error = objective_value(Objective::kRelativeError, errors_);
    scores.bias_mm = mean_estimate_ - mean_observed_;
    scores.mean_observed_mm = mean_observed_;
    if (observed_spread_ > 0 && estimate_spread_ > kScoreRoundingMm * kScoreRoundingMm) {
      scores.correlation = joint_spread_ / std::sqrt(observed_spread_ * estimate_spread_);
    }
    scores.coverage_90 = share_of_count(covered_, intervals_);
    return scores;
  }

 private:
  ErrorSums errors_;
  Scores counts_;
  double mean_observed_ = 0;
  double mean_estimate_ = 0;
  double observed_spread_ = 0;
  double estimate_spread_ = 0;
  double joint_spread_ = 0;
  std::size_t intervals_ = 0;
  std::size_t covered_ = 0;
};

/// How far a reading lies outside its 90% prediction interval: negative if inside, and kMissing if there is no
/// interval.
double distance_outside_mm(const Estimates& estimates, std::size_t i, double observed) {
  if (!estimates.lower_mm.empty()) {
    return std::max(estimates.lower_mm.values()[i] - observed, observed - estimates.upper_mm.values()[i]);
  }
  if (estimates.standard_error_mm.empty()) return kMissing;
  return std::abs(estimates.rain_mm.values()[i] - observed) - kNormal95 * estimates.standard_error_mm.values()[i];
}

IntervalScores score_intervals(const Matrix<double>& observed_mm, const Estimates& estimates, double wet_threshold_mm) {
  std::vector<std::pair<double, bool>> held;
  double sum_mm = 0;
  for (std::size_t i = 0; i < estimates.lower_mm.values().size(); ++i) {
    const double outside_mm = distance_outside_mm(estimates, i, observed_mm.values()[i]);
    if (is_missing(outside_mm) || estimates.rain_mm.values()[i] < wet_threshold_mm) continue;
    held.emplace_back(estimates.rain_mm.values()[i], outside_mm <= kScoreRoundingMm);
    sum_mm += estimates.upper_mm.values()[i] - estimates.lower_mm.values()[i] + 20 * std::max(0.0, outside_mm);
  }
  if (held.empty()) return {};
  std::ranges::stable_sort(held, {}, &std::pair<double, bool>::first);
  const auto coverage = [&held](std::size_t from_twentieth, std::size_t to_twentieth) {
    const std::size_t first = held.size() * from_twentieth / 20;
    const auto part = std::span(held).subspan(first, held.size() * to_twentieth / 20 - first);
    return share_of_count(static_cast<std::size_t>(std::ranges::count(part, true, &std::pair<double, bool>::second)),
                          part.size());
  };
  return {{coverage(0, 5), coverage(5, 10), coverage(10, 15), coverage(15, 20), coverage(19, 20)},
          sum_mm / static_cast<double>(held.size())};
}

}  // namespace

double Scores::relative_bias() const { return mean_observed_mm > 0 ? bias_mm / mean_observed_mm : kMissing; }

double Scores::hit_rate() const { return share_of_count(hits, hits + misses); }

double Scores::false_alarm_ratio() const { return share_of_count(false_alarms, hits + false_alarms); }

NetworkScores score_estimates(const Matrix<double>& observed_mm, const Estimates& estimates, double wet_threshold_mm) {
  ScoreTally overall;
  std::vector<ScoreTally> gauges(observed_mm.columns());
  for (std::size_t step = 0; step < observed_mm.rows(); ++step) {
    const bool has_intervals = is_wet_step(observed_mm.row(step));
    for (std::size_t gauge = 0; gauge < gauges.size(); ++gauge) {
      const double observed = observed_mm(step, gauge);
      const double estimate = estimates.rain_mm(step, gauge);
      if (is_missing(observed) || is_missing(estimate)) continue;
      const double outside_mm =
          has_intervals ? distance_outside_mm(estimates, step * gauges.size() + gauge, observed) : kMissing;
      for (ScoreTally* tally : {&overall, &gauges[gauge]}) {
        tally->add(observed, estimate, wet_threshold_mm);
        if (!is_missing(outside_mm)) tally->add_interval(outside_mm <= kScoreRoundingMm);
      }
    }
  }
  NetworkScores scores{overall.scores(), {}, score_intervals(observed_mm, estimates, wet_threshold_mm)};
  for (const ScoreTally& tally : gauges) scores.gauges.push_back(tally.scores());
  return scores;
}

}  // namespace isohyet
