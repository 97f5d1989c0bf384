#include "isohyet/validation/error_table.h"

#include <algorithm>

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/periods.h"
#include "isohyet/pipeline/point_rainfall.h"

namespace isohyet {
namespace {

/// Leave-one-out estimates at every time step. Steps in `known` are copied from it, and only the rest are computed.
Matrix<double> completed_estimates(const Model& model, const Records& records, const KnownEstimates& known,
                                   Progress& progress) {
  std::vector<std::size_t> rest = all_indices(records.time.size());
  std::erase_if(rest, [&known](std::size_t step) { return std::ranges::binary_search(known.steps, step); });
  if (rest.empty() && !known.steps.empty()) return known.rain_mm;
  Matrix<double> estimates_mm = leave_one_out(Interpolator(model, records, rest), progress).rain_mm;
  for (std::size_t row = 0; row < known.steps.size(); ++row) {
    std::ranges::copy(known.rain_mm.row(row), estimates_mm.row(known.steps[row]).begin());
  }
  return estimates_mm;
}

}  // namespace

ErrorTable::ErrorTable(const Records& records, const Matrix<double>& estimates_mm, PeriodSplit split) {
  const std::vector<PeriodSteps> rows = record_and_periods(records.time, split);
  sums = Matrix<ErrorSums>(rows.size(), records.gauges.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    periods.push_back(rows[row].period);
    for (const std::size_t step : rows[row].steps) {
      for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
        if (is_missing(estimates_mm(step, gauge))) continue;
        sums(row, gauge).add(records.rain_mm(step, gauge), estimates_mm(step, gauge));
      }
    }
  }
}

ErrorTable leave_one_out_table(const Model& model, const Records& records, PeriodSplit split, Progress& progress) {
  return {records, leave_one_out(Interpolator(model, records), progress).rain_mm, split};
}

Assessment assess(const Model& model, const Records& records, PeriodSplit split, Progress& progress,
                  const KnownEstimates& known) {
  auto [fitted, mean, thiessen, power_2] = stages(progress, 1, 1, 1, 1);
  return {ErrorTable{records, completed_estimates(model, records, known, fitted), split},
          leave_one_out_table({"mean", {}, model.neighbourhood}, records, split, mean),
          leave_one_out_table({"thiessen", {}, model.neighbourhood}, records, split, thiessen),
          leave_one_out_table({"idw", {{"power", 2.0}}, model.neighbourhood}, records, split, power_2)};
}

double gain_over(double baseline, double error) { return baseline > 0 ? 1 - error / baseline : kMissing; }

}  // namespace isohyet
