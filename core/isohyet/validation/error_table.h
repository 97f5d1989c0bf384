#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The errors of one set of estimates, by period and gauge.
struct ErrorTable {
  ErrorTable() = default;
  ErrorTable(const Records& records, const Matrix<double>& estimates_mm, PeriodSplit split);

  /// Over the whole network and record.
  double overall(Objective objective) const { return objective_value(objective, sums.row(0)); }

  std::vector<std::optional<int>> periods;  ///< first none, for the whole record
  Matrix<ErrorSums> sums;                   ///< periods x gauges
};

/// With the model's parameters as they are.
ErrorTable leave_one_out_table(const Model& model, const Records& records, PeriodSplit split, Progress& progress);

/// A model's leave-one-out errors, beside those of the methods that need no calibration.
struct Assessment {
  ErrorTable fitted;
  ErrorTable mean;
  ErrorTable thiessen;
  ErrorTable power_2;
};

/// The other methods get the model's neighbourhood, so that all are scored on the same readings.
Assessment assess(const Model& model, const Records& records, PeriodSplit split, Progress& progress,
                  const KnownEstimates& known = {});

/// The share of `baseline` that `error` saves.
double gain_over(double baseline, double error);

}  // namespace isohyet
