#pragma once

#include <optional>

#include "isohyet/merging/merger.h"
#include "isohyet/validation/comparison.h"

namespace isohyet {

/// A merge in a comparison.
struct MergeContender {
  std::string name;
  Merge merge = Merge::kAuto;
  /// If set, it is used as it is.
  std::optional<MergeModel> saved;
};

/// Scores merges that share a method, in their own order. A step's slope comes from every gauge that is not held out,
/// so a whole group is held out at once, whatever the plan says.
std::vector<RankedResult> compare_merges(const GriddedRecords& data, const Contender& method,
                                         std::span<const MergeContender> merges, const HoldOut& plan,
                                         const ComparisonOptions& options, Progress& progress);

}  // namespace isohyet
