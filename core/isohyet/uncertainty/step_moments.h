#pragma once

#include "isohyet/uncertainty/local_errors.h"

namespace isohyet {

/// The mean and variance of the true rain at one target and step, with the variance in parts that add up differently.
///
/// Rain is a skewed function of a normal score. Where two scores have a correlation r, the parts of the rain that are
/// linear in them have r too, and the nonlinear parts have about r squared: the first terms of a Hermite expansion.
struct StepMoments {
  double estimate_mm = kMissing;
  double mean_mm = 0;
  // Standard deviations.
  float linear_mm = 0;
  float nonlinear_mm = 0;
  float unseen_mm = 0;  ///< of the rain between dry gauges, which is independent from step to step
  /// The mean correlation of the errors at the target's places. It is 1 for a point.
  float coherence = 1;
};

/// Gives the StepMoments at some targets. Both arguments must outlive this, and zones must have their variances.
class TargetMoments {
 public:
  TargetMoments(const LocalErrors& errors, const Targets& targets);

  /// Writes one for each column of the tile.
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
