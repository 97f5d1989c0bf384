#pragma once

#include "isohyet/uncertainty/local_errors.h"

namespace isohyet {

/// The mean and variance of the true rain at one target and step. The variance is split into parts that have different
/// correlations, and so are summed differently over space and time.
///
/// Rain is a skewed function of a normal score. If two scores have a correlation r, the rain's linear parts also have
/// r, and its nonlinear parts have about r squared (the first terms of a Hermite expansion).
struct StepMoments {
  double estimate_mm = kMissing;
  double mean_mm = 0;
  // The standard deviations of the parts of the rain's error that are linear and nonlinear in its normal score.
  float linear_mm = 0;
  float nonlinear_mm = 0;
  float unseen_mm = 0;  ///< the standard deviation of rain that falls while all gauges are dry
  /// The mean correlation between the interpolation errors at places within a zone. It is 1 if the target is a point.
  float spatial_correlation = 1;
};

/// Computes the mean and variance of the true rain (StepMoments) at a set of targets. The arguments of its constructor
/// must outlive it, and zone targets must come with their block-kriging variances.
class TargetMoments {
 public:
  TargetMoments(const LocalErrors& errors, const Targets& targets);

  /// Writes the mean and variance of the true rain at one step to `out`: one StepMoments for each point in `at`, or a
  /// single one if `at` covers a zone.
  void fill(const TileStep& at, StepMoments* out) const;

 private:
  StepMoments at_point(const TileStep& at, std::size_t lane) const;
  StepMoments in_zone(const TileStep& at) const;
  double mean_correlation(const TileStep& at) const;

  const LocalErrors& errors_;
  const Targets& targets_;
  /// The nugget variance that does not average out over a zone, with a row for each set of model parameters
  /// (Interpolator::parts) and a column for each zone.
  Matrix<double> nugget_variances_;
};

}  // namespace isohyet
