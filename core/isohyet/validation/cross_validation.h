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
  std::uint64_t seed = 1;
};

struct HeldOutEstimates {
  /// Steps x gauges; kMissing at gauges that are not scored. With standard errors, if the method gives them.
  Estimates estimates;
  /// The mean time of one fit.
  double fit_seconds = 0;
};

/// Estimates the held-out gauges. Their readings take no part in fitting, and sets of parameters that were saved
/// for them are dropped.
HeldOutEstimates cross_validate(const Records& records, const Contender& contender, const HoldOut& plan,
                                const RefitOptions& options, Progress& progress);

}  // namespace isohyet
