#pragma once

#include "isohyet/merging/merger.h"

namespace isohyet {

/// Fits the model that merges a rain grid with the gauges. For Merge::kAuto, leave-one-out cross-validation weights the
/// grid's smoothed and lagged versions, and a record of one step may get the additive merge instead. The other merges
/// have no parameters to fit.
MergeModel fit_merge(Merge merge, const Model& model, const GriddedRecords& data, Progress& progress);

/// The leave-one-out RMSE of the estimates from gauges and rain grid merged, and of those from the gauges alone.
struct MergeErrors {
  double merged_mm = kMissing;
  double gauges_mm = kMissing;
  bool is_sample = false;
};

/// The leave-one-out RMSE at the gauges, with and without merging the rain grid; kMissing if no reading can be
/// estimated.
MergeErrors merge_errors(const MergeModel& merge, const Model& model, const GriddedRecords& data, Progress& progress);

}  // namespace isohyet
