#include "isohyet/validation/error_table.h"

#include "isohyet/analysis/point_rainfall.h"
#include "isohyet/calibration/periods.h"

namespace isohyet {

ErrorTable leave_one_out_table(const Model& model, const Records& records, PeriodSplit split, Progress& progress) {
  const Matrix<double> estimates_mm = leave_one_out(Interpolator(model, records), progress).rain_mm;
  const std::vector<PeriodSteps> periods = record_and_periods(records.time, split);
  ErrorTable table{.sums = Matrix<ErrorSums>(periods.size(), records.gauges.size())};
  for (std::size_t row = 0; row < periods.size(); ++row) {
    table.periods.push_back(periods[row].period);
    for (const std::size_t step : periods[row].steps) {
      for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
        if (is_missing(estimates_mm(step, gauge))) continue;
        table.sums(row, gauge).add(records.rain_mm(step, gauge), estimates_mm(step, gauge));
      }
    }
  }
  return table;
}

}  // namespace isohyet
