#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "isohyet/calibration/objective.h"
#include "isohyet/pipeline/point_rainfall.h"
#include "isohyet/space/terrain.h"
#include "isohyet/validation/hold_out.h"

namespace isohyet {

/// An interpolation method, or a saved model, to be cross-validated and ranked against others.
struct Contender {
  std::string name;
  Model model;
  /// Whether `model` was loaded from a file, and so is used unchanged. Otherwise its missing parameters are fitted.
  bool saved = false;
};

struct RefitOptions {
  Objective objective = Objective::kRmse;  ///< the error that the calibration of `idw` and `fuzzy` minimises
  bool use_heights = true;                 ///< whether the method `auto` may use heights
  std::uint64_t seed = 1;
  /// A DEM, or null. If given, the method `auto` takes the heights of all gauges from it, as it would when making a
  /// map.
  const Terrain* terrain = nullptr;
  /// Whether to add 90% prediction intervals, for methods that give a variance. They are calibrated without the
  /// held-out gauges.
  bool with_intervals = false;
};

/// Whether the model has per-gauge IDW or fuzzy parameters, so that each target uses those of its nearest gauge.
bool borrows_nearest_set(const Model& model);

/// Estimates the readings of the held-out gauges. To prevent leakage, those readings take no part in fitting, and any
/// parameters that a saved model has for those gauges are dropped. The result is steps x gauges, with kMissing at
/// gauges that are not scored, and with standard errors if the method gives them.
Estimates cross_validate(const Records& records, const Contender& contender, const HoldOut& plan,
                         const RefitOptions& options, Progress& progress);

}  // namespace isohyet
