#pragma once

#include <cstdint>

#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// Leave-one-out estimates that a fit made on its way, which need not be made again.
struct KnownEstimates {
  std::vector<std::size_t> steps;  ///< in order
  Matrix<double> rain_mm;          ///< those steps x gauges
  Matrix<double> standard_error_mm;
};

struct CompletionOptions {
  /// False when the targets have no heights, so that the gauges' heights are of no use.
  bool targets_have_heights = true;
  std::uint64_t seed = 1;
  /// The model is to be saved, so it must also serve targets that have no heights.
  bool for_any_targets = false;
  /// If not null, gets whatever leave-one-out estimates of the final model the fit made.
  KnownEstimates* estimates = nullptr;
  /// If not null, the targets will take their heights from this, so `auto` is fitted on its heights too.
  const Terrain* terrain = nullptr;
  /// A small network's error is measured by fitting again without each fold. Off where no one reads it.
  bool scores_by_folds = true;
};

/// Fits what the method needs and `request` does not give. A model that is already complete comes back unchanged.
Model complete_model(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress);

/// Limits a method that solves a system to the nearest gauges, if using all would take too long: that costs the cube
/// of their number for each gap pattern. A model that needs no fit is judged by the gauges alone, so that it does the
/// same on a slice of the record as on the whole.
Neighbourhood affordable_neighbourhood(Neighbourhood neighbourhood, const Records& records, bool needs_fit,
                                       Progress& progress);

}  // namespace isohyet
