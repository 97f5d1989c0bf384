#pragma once

#include <span>

#include "isohyet/methods/interpolator.h"

namespace isohyet {

/// Rain estimates and their uncertainty. Each matrix is steps x targets, in mm, with kMissing where no gauge could be
/// used.
struct Estimates {
  Matrix<double> rain_mm;
  Matrix<double> standard_error_mm;  ///< empty unless Uncertainty::kStandardError was requested
  /// The bounds of the prediction intervals. Empty until `add_intervals` fills them.
  Matrix<double> lower_mm;
  Matrix<double> upper_mm;
};

enum class Uncertainty { kNone, kStandardError };

/// Throws InputError if `steps` x `targets` values would exceed limits::kReadings.
void check_series_size(std::size_t steps, std::size_t targets);

/// Rain at each target. Get the targets from `interpolator.network().space().locate(...)`.
Estimates point_rainfall(const Interpolator& interpolator, std::span<const Location> targets, Progress& progress,
                         Uncertainty uncertainty = Uncertainty::kNone);

/// Leave-one-out estimates of each reading from the other gauges, without refitting the model; kMissing where there is
/// no reading. If the model has parameters for an individual gauge, that gauge is estimated with them.
Estimates leave_one_out(const Interpolator& interpolator, Progress& progress,
                        Uncertainty uncertainty = Uncertainty::kNone);

}  // namespace isohyet
