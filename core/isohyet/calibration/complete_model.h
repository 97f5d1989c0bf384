#pragma once

#include <cstdint>

#include "isohyet/base/progress.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// Leave-one-out estimates that were computed while fitting a model, kept so that callers need not recompute them.
struct KnownEstimates {
  std::vector<std::size_t> steps;  ///< the indices of the estimated time steps, in ascending order
  Matrix<double> rain_mm;          ///< a row for each of `steps`, and a column for each gauge
  Matrix<double> standard_error_mm;
};

struct CompletionOptions {
  /// False when the places to be estimated have no heights, so that the gauges' heights are of no use in the fit.
  bool targets_have_heights = true;
  std::uint64_t seed = 1;
  /// Set if the model will be saved for reuse. A fit that uses heights then also stores an alternative fit without
  /// them.
  bool for_any_targets = false;
  /// Optional output: receives any leave-one-out estimates of the final model that the fit computed.
  KnownEstimates* estimates = nullptr;
  /// The DEM from which the places to be estimated will take their heights, or null. If given, the method `auto` is
  /// fitted with gauge heights from the same DEM.
  const Terrain* terrain = nullptr;
  /// Whether the method `auto` cross-validates a network of up to 30 gauges by refitting without each fold of gauges.
  /// That is slow, so callers that do not report the error turn it off.
  bool scores_by_folds = true;
};

/// Fits the parameters that the interpolation method needs and `request` does not give. A method that has no fit of its
/// own, such as IDW, gets `request` back unchanged.
Model complete_model(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress);

/// Returns `neighbourhood`, limited to the 32 nearest gauges if it has no limit and solving a linear system of all the
/// gauges would be too slow: that costs O(gauges^3) for each distinct set of reporting gauges. Unless the model has yet
/// to be fitted (`needs_fit`), only the number of gauges decides, so that a model behaves the same on part of a record
/// as on all of it.
Neighbourhood affordable_neighbourhood(Neighbourhood neighbourhood, const Records& records, bool needs_fit,
                                       Progress& progress);

}  // namespace isohyet
