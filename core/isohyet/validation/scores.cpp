#include "isohyet/validation/scores.h"

#include <cmath>

#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

namespace isohyet {
namespace {

constexpr double kStandardErrorsFor90 = 1.645;
/// Weights sum to 1 only within rounding, which must not turn an estimate of exactly the threshold dry.
constexpr double kScoreRoundingMm = 1e-9;

double share_of_count(std::size_t part, std::size_t whole) {
  return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : kMissing;
}

class ScoreTally {
 public:
  void add(double observed, double estimate, double wet_threshold_mm) {
    errors_.add(observed, estimate);
    // Welford's updates, which stay exact for a constant series.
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

  void add_interval(double error, double standard_error) {
    ++intervals_;
    if (std::abs(error) <= kStandardErrorsFor90 * standard_error + kScoreRoundingMm) ++covered_;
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

}  // namespace

double Scores::relative_bias() const { return mean_observed_mm > 0 ? bias_mm / mean_observed_mm : kMissing; }

double Scores::hit_rate() const { return share_of_count(hits, hits + misses); }

double Scores::false_alarm_ratio() const { return share_of_count(false_alarms, hits + false_alarms); }

NetworkScores score_estimates(const Matrix<double>& observed_mm, const Estimates& estimates, double wet_threshold_mm) {
  ScoreTally overall;
  std::vector<ScoreTally> gauges(observed_mm.columns());
  for (std::size_t step = 0; step < observed_mm.rows(); ++step) {
    const bool has_intervals = !estimates.standard_error_mm.empty() && is_wet_step(observed_mm.row(step));
    for (std::size_t gauge = 0; gauge < gauges.size(); ++gauge) {
      const double observed = observed_mm(step, gauge);
      const double estimate = estimates.rain_mm(step, gauge);
      if (is_missing(observed) || is_missing(estimate)) continue;
      const double standard_error = has_intervals ? estimates.standard_error_mm(step, gauge) : kMissing;
      for (ScoreTally* tally : {&overall, &gauges[gauge]}) {
        tally->add(observed, estimate, wet_threshold_mm);
        if (!is_missing(standard_error)) tally->add_interval(estimate - observed, standard_error);
      }
    }
  }
  NetworkScores scores{overall.scores()};
  for (const ScoreTally& tally : gauges) scores.gauges.push_back(tally.scores());
  return scores;
}

}  // namespace isohyet
