#include "isohyet/validation/error_table.h"

#include "isohyet/analysis/point_rainfall.h"
#include "isohyet/calibration/periods.h"

namespace isohyet {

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

Assessment assess(const Model& model, const Records& records, PeriodSplit split, Progress& progress) {
  const auto table_of = [&](const Model& scored, double done) {
    ProgressStage stage(progress, done, done + 0.25);
    return leave_one_out_table(scored, records, split, stage);
  };
  return {table_of(model, 0), table_of({"mean", {}, model.neighbourhood}, 0.25),
          table_of({"thiessen", {}, model.neighbourhood}, 0.5),
          table_of({"idw", {{"power", 2.0}}, model.neighbourhood}, 0.75)};
}

double gain_over(double baseline, double error) { return baseline > 0 ? 1 - error / baseline : kMissing; }

}  // namespace isohyet
