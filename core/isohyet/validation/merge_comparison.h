#pragma once

#include <optional>

#include "isohyet/merging/merger.h"
#include "isohyet/validation/comparison.h"

namespace isohyet {

/// One way of merging a rain grid (radar or satellite) with the gauges, as an entry in a cross-validation comparison.
struct MergeContender {
  std::string name;
  Merge merge = Merge::kAuto;
  /// A saved merge model to use unchanged. If empty, the merge is fitted in each fold.
  std::optional<MergeModel> saved;
};

/// Cross-validates several ways of merging a rain grid with the gauges, all with one interpolation method, and returns
/// the results in the order of `merges`. It ignores `plan.one_at_a_time` and holds out whole folds, because each step's
/// gauge-to-grid slope is fitted to all the remaining gauges and would leak a held-out reading.
std::vector<RankedResult> compare_merges(const GriddedRecords& data, const Contender& method,
                                         std::span<const MergeContender> merges, const HoldOut& plan,
                                         const ComparisonOptions& options, Progress& progress);

}  // namespace isohyet
