#pragma once

#include "isohyet/merging/merger.h"

namespace isohyet {

/// Fits the model that merges a rain grid with the gauges. For `auto`, leave-one-out cross-validation sets the weight
/// of each grid term, and a record of one step may get the formula of `additive` instead. The other merges have no
/// parameters to fit.
MergeModel fit_merge(Merge merge, const Model& model, const GriddedRecords& data, Progress& progress);

/// The leave-one-out RMSE of the merged estimates, and of the estimates from the gauges alone.
struct MergeErrors {
  double merged_mm = kMissing;
  double gauges_mm = kMissing;
  bool is_sample = false;
};

/// The leave-one-out RMSE with and without the grid; kMissing if no reading can be estimated.
MergeErrors merge_errors(const MergeModel& merge, const Model& model, const GriddedRecords& data, Progress& progress);

}  // namespace isohyet
