#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "isohyet/analysis/point_rainfall.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/validation/hold_out.h"

namespace isohyet {

/// A method or model in a comparison.
struct Contender {
  std::string name;
  Model model;
  /// A saved model is used as it is. Otherwise the parameters that `model` lacks are fitted.
  bool saved = false;
};

struct RefitOptions {
  Objective objective = Objective::kRmse;  ///< for `idw` and `fuzzy`
  bool use_heights = true;                 ///< for `auto`
  std::uint64_t seed = 1;
};

/// Whether a place takes the parameters that were fitted to its nearest gauge.
bool borrows_nearest_set(const Model& model);

/// Estimates the held-out gauges. Their readings take no part in fitting, and sets of parameters that were saved
/// for them are dropped. The result is steps x gauges, kMissing at gauges that are not scored, with standard errors
/// if the method gives them.
Estimates cross_validate(const Records& records, const Contender& contender, const HoldOut& plan,
                         const RefitOptions& options, Progress& progress);

}  // namespace isohyet
