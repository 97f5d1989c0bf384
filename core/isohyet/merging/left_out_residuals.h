#pragma once

#include <span>

#include "isohyet/methods/interpolator.h"

namespace isohyet {

/// Leave-one-out residuals: each value minus its unclipped estimate from the other gauges. A residual is kMissing if
/// the value or the estimate is missing.
struct LeftOutResiduals {
  /// Each of `sets` is a steps x gauges matrix of one quantity, such as the readings or a rain grid's values at the
  /// gauges. All are interpolated together, so that the linear system for each set of reporting gauges is solved once.
  LeftOutResiduals(const Model& model, const Records& records, std::span<const Matrix<double>> sets, bool with_errors,
                   Progress& progress);

  std::vector<Matrix<double>> of_set;
  Matrix<double> standard_error_mm;  ///< of the leave-one-out estimates of `sets[0]`; empty unless `with_errors`
};

/// Returns `values`, set to kMissing wherever `mask` is missing.
Matrix<double> where_present(Matrix<double> values, const Matrix<double>& mask);

}  // namespace isohyet
