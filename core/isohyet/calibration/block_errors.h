#pragma once

#include <cstddef>
#include <span>

#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

/// The SIMD inner loops that score leave-one-out estimates. In both, `sums` holds the weighted sum of readings at each
/// time step, then the total weight for each segment (a run of steps at which the same gauges reported). It must be
/// followed by one SIMD vector of padding.
namespace isohyet {

struct WeightedRow {
  double weight;
  const double* readings;
};

/// Sets sums[first] to sums[end - 1] to the weighted sum of the rows' readings. It may also overwrite up to one SIMD
/// vector of elements after those.
void sum_weighted_rows(std::span<const WeightedRow> rows, std::size_t first, std::size_t end, double* sums);

/// Sums the errors of one gauge's estimates over the time steps in `block`. Each estimate is a weighted sum of readings
/// divided by the total weight, both taken from `sums`. The result's `readings` count is left at 0, and so are
/// `wet_readings` and `relative_squared` unless `relative` is set.
ErrorSums block_errors(const WetSteps::Block& block, std::size_t gauge, const double* sums, bool relative);

}  // namespace isohyet
