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

/// The sums of the errors of estimates against readings, for each gauge, over the whole record and by year or month.
struct ErrorTable {
  ErrorTable() = default;
  ErrorTable(const Records& records, const Matrix<double>& estimates_mm, PeriodSplit split);

  /// The error measure `objective`, such as the RMSE, over all gauges and the whole record.
  double overall(Objective objective) const { return objective_value(objective, sums.row(0)); }

  /// The year or calendar month of each row of `sums`. The first is nullopt, meaning the whole record.
  std::vector<std::optional<int>> periods;
  Matrix<ErrorSums> sums;  ///< periods x gauges
};

/// Tabulates the model's leave-one-out errors by period and gauge, without refitting its parameters.
ErrorTable leave_one_out_table(const Model& model, const Records& records, PeriodSplit split, Progress& progress);

/// A model's leave-one-out errors, beside those of the methods that need no calibration.
struct Assessment {
  ErrorTable fitted;
  ErrorTable mean;
  ErrorTable thiessen;
  ErrorTable power_2;
};

/// Computes the leave-one-out errors of the model and of the baselines (mean, Thiessen, and IDW with power 2). The
/// baselines use the model's search neighbourhood, so that all are scored on the same readings.
Assessment assess(const Model& model, const Records& records, PeriodSplit split, Progress& progress,
                  const KnownEstimates& known = {});

/// The fractional reduction in error relative to a baseline, 1 - error / baseline. kMissing if the baseline is not
/// above 0.
double gain_over(double baseline, double error);

}  // namespace isohyet
