#pragma once

#include <span>

#include "isohyet/methods/interpolator.h"

namespace isohyet {

/// Each value less its estimate from the other gauges, unclipped; kMissing where either is.
struct LeftOutResiduals {
  /// Each set is shaped like the record's readings. They are solved together, so gap patterns share their systems.
  LeftOutResiduals(const Model& model, const Records& records, std::span<const Matrix<double>> sets, bool with_errors,
                   Progress& progress);

  std::vector<Matrix<double>> of_set;
  Matrix<double> standard_error_mm;  ///< of the first set, if asked for
};

/// `values`, with kMissing wherever `mask` has it.
Matrix<double> where_present(Matrix<double> values, const Matrix<double>& mask);

}  // namespace isohyet
