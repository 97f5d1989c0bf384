#pragma once

#include <cstdint>

#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct CompletionOptions {
  /// False when the targets have no heights, so that the gauges' heights are of no use.
  bool targets_have_heights = true;
  std::uint64_t seed = 1;
  /// The model is to be saved, so it must also serve targets that have no heights.
  bool for_any_targets = false;
};

/// Fits what `kriging`, `irbfn` and `auto` need and `request` does not give. Other methods, and models that are
/// already complete, come back unchanged.
Model complete_model(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress);

}  // namespace isohyet
