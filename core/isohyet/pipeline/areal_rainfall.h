#pragma once

#include <functional>
#include <span>

#include "isohyet/methods/interpolator.h"
#include "isohyet/space/zone.h"

namespace isohyet {

struct ZoneWeights;

struct ArealOptions {
  bool standard_error = false;
  bool pattern_weights = false;
  /// An optional callback, called with each zone's station weights for each gap pattern. Calls for different zones may
  /// come from different threads.
  std::function<void(const ZoneWeights&, const StepGroup&)> observe;
};

/// One zone's station weights at the steps of one gap pattern.
struct PatternWeights {
  const StepGroup* group;  ///< points into the Interpolator, which owns it
  std::vector<std::size_t> gauges;
  std::vector<double> weights;
};

struct ZoneSeries {
  /// Each zone's mean rain, as steps x zones; kMissing where no gauge could be used.
  Matrix<double> rain_mm;
  /// The standard errors, as steps x zones. Empty unless ArealOptions::standard_error is set.
  Matrix<double> standard_error_mm;
  /// Zones x gauges: each gauge's mean weight over the steps that have a value.
  Matrix<double> mean_weights;
  /// Each zone's station weights for each gap pattern. Empty unless ArealOptions::pattern_weights is set.
  std::vector<std::vector<PatternWeights>> pattern_weights;
  /// Each zone's block-kriging variance, as steps x zones, before each step's Method::variance_scale converts it to
  /// mm². Filled only with the standard errors.
  Matrix<double> variance;
};

/// Mean rainfall over each zone at each step, in mm. Weights are worked out once for each gap pattern.
ZoneSeries areal_rainfall(const Interpolator& interpolator, std::span<const Zone> zones, const ArealOptions& options,
                          Progress& progress);

}  // namespace isohyet
