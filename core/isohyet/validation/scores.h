#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/pipeline/point_rainfall.h"

namespace isohyet {

/// Error statistics of estimates against observed readings. A statistic that is undefined is kMissing.
struct Scores {
  std::size_t readings = 0;
  double rmse_mm = kMissing;
  double mae_mm = kMissing;
  double bias_mm = kMissing;  ///< the mean of estimated minus observed
  /// The sum of absolute errors divided by the sum of estimates (Chang et al. 2005, Eq. 22).
  double relative_error = kMissing;
  double correlation = kMissing;
  double mean_observed_mm = kMissing;
  std::size_t hits = 0;          ///< readings that were wet and were estimated as wet
  std::size_t misses = 0;        ///< readings that were wet but were estimated as dry
  std::size_t false_alarms = 0;  ///< readings that were dry but were estimated as wet
  /// The fraction of readings that lie inside their 90% prediction interval, counting only time steps with rain at some
  /// gauge. If the estimates have no bounds, the interval is 1.645 standard errors either side.
  double coverage_90 = kMissing;

  double relative_bias() const;
  /// The share of wet readings that were estimated wet.
  double hit_rate() const;
  /// The share of wet estimates whose reading was dry.
  double false_alarm_ratio() const;
};

/// Scores of the 90% prediction intervals, over the readings that were estimated as wet.
struct IntervalScores {
  /// The fraction of readings inside their interval, by size of estimate: in each quartile from the lightest rain to
  /// the heaviest, and then in the heaviest 5%.
  std::array<double, 5> coverage{kMissing, kMissing, kMissing, kMissing, kMissing};
  /// The mean interval score (Gneiting and Raftery 2007): the interval's width, plus 20 times the distance by which the
  /// reading lies outside it. Lower is better.
  double score_mm = kMissing;
};

struct NetworkScores {
  Scores overall;
  std::vector<Scores> gauges;
  IntervalScores intervals;
};

/// Scores every reading that has an estimate. A value counts as wet if it is at least `wet_threshold_mm`.
NetworkScores score_estimates(const Matrix<double>& observed_mm, const Estimates& estimates, double wet_threshold_mm);

}  // namespace isohyet
