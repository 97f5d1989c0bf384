#pragma once

#include "isohyet/analysis/point_rainfall.h"

namespace isohyet {

/// A model's leave-one-out estimates, with their standard errors if it has any.
struct LeaveOneOutRun {
  /// `records` must outlive this.
  LeaveOneOutRun(const Model& model, const Records& records, Progress& progress);

  double rmse_mm() const;
  /// The factor on the model's variances at which nine in ten readings of wet steps are within 1.645 standard errors.
  double error_scale() const;

  Interpolator interpolator;
  Estimates estimates;
};

/// As many of `steps` as a LeaveOneOutRun of kriging gets through in a moment.
Records affordable_sample(const Records& records, std::span<const std::size_t> steps,
                          const Neighbourhood& neighbourhood);

}  // namespace isohyet
