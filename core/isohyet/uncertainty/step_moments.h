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
  // The standard deviations of the parts.
  float linear_mm = 0;
  float nonlinear_mm = 0;
  float unseen_mm = 0;  ///< the part from rain missed by dry gauges, which is independent from step to step
  /// The mean correlation of the errors at the target's places. It is 1 for a point.
  float spatial_correlation = 1;
};

/// Computes the StepMoments at a set of targets. Both constructor arguments must outlive this, and zone targets must
/// come with their block variances.
class TargetMoments {
 public:
  TargetMoments(const LocalErrors& errors, const Targets& targets);

  /// Writes one StepMoments to `out` for each point of the tile, or a single one if the tile is a zone.
  void fill(const TileStep& at, StepMoments* out) const;

 private:
  StepMoments at_point(const TileStep& at, std::size_t lane) const;
  StepMoments in_zone(const TileStep& at) const;
  double mean_correlation(const TileStep& at) const;

  const LocalErrors& errors_;
  const Targets& targets_;
  /// Parts of the interpolator x zones: the nugget's variance that does not average out over the zone.
  Matrix<double> nugget_variances_;
};

}  // namespace isohyet
