#pragma once

#include "isohyet/calibration/complete_model.h"
#include "isohyet/compat/released_names.h"
#include "isohyet/pipeline/point_rainfall.h"

namespace isohyet {

/// A model's leave-one-out estimates, with their standard errors if it has any.
struct LeaveOneOutEstimates {
  /// Computes the leave-one-out estimates at every gauge and time step. `records` must outlive this object.
  LeaveOneOutEstimates(const Model& model, const Records& records, Progress& progress);
  /// Reuses the estimates in `known` if they cover exactly `steps`, and otherwise computes them. `records` is a sample
  /// of a longer record, and `steps` are the indices of its time steps in that longer record.
  LeaveOneOutEstimates(const Model& model, const Records& records, std::span<const std::size_t> steps,
                       const KnownEstimates& known, Progress& progress);

  /// A copy of the leave-one-out estimates, labelled with their time step indices `steps`, whose error variances are
  /// multiplied by `error_scale`.
  KnownEstimates scaled(std::vector<std::size_t> steps, double error_scale) const;
  double rmse_mm() const;
  /// The factor by which to multiply the model's variances so that its 90% intervals (1.645 standard errors either
  /// side) cover 90% of the readings at wet time steps.
  double error_scale() const;

  Interpolator interpolator;
  Estimates estimates;
};

/// An evenly spread sample of `steps`, small enough for leave-one-out kriging to be quick.
std::vector<std::size_t> affordable_steps(const Records& records, std::span<const std::size_t> steps,
                                          const Neighbourhood& neighbourhood);
/// The record reduced to an evenly spread sample of `steps`, small enough for leave-one-out kriging to be quick.
Records affordable_sample(const Records& records, std::span<const std::size_t> steps,
                          const Neighbourhood& neighbourhood);

}  // namespace isohyet
