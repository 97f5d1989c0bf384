#pragma once

#include <cstddef>
#include <span>

#include "isohyet/calibration/objective.h"
#include "isohyet/calibration/wet_steps.h"

/// The vector loops of a calibration. `sums` is laid out as a row of a block is: the weighted readings at each step,
/// then each segment's total weight. A further vector's worth of memory must follow it.
namespace isohyet {

struct WeightedRow {
  double weight;
  const double* readings;
};

/// Sets the steps from `first` to `end` in `sums`, and may spoil up to a vector of those that follow.
void sum_weighted_rows(std::span<const WeightedRow> rows, std::size_t first, std::size_t end, double* sums);

/// Leaves `readings` at 0, and what only relative RMSE needs too, unless asked for that.
ErrorSums block_errors(const WetSteps::Block& block, std::size_t gauge, const double* sums, bool relative);

}  // namespace isohyet
