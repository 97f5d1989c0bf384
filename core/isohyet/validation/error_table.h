#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// A model's leave-one-out errors with its parameters as they are.
struct ErrorTable {
  std::vector<std::optional<int>> periods;  ///< first none, for the whole record
  Matrix<ErrorSums> sums;                   ///< periods x gauges

  /// Over the whole network and record.
  double overall(Objective objective) const { return objective_value(objective, sums.row(0)); }
};

ErrorTable leave_one_out_table(const Model& model, const Records& records, PeriodSplit split, Progress& progress);

}  // namespace isohyet
