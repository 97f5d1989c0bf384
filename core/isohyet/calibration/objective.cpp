#include "isohyet/calibration/objective.h"

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

double quotient_or_missing(double sum, double divisor) { return divisor > 0 ? sum / divisor : kMissing; }

double mean_gauge_rmse(std::span<const ErrorSums> gauges) {
  double sum = 0;
  double scored = 0;
  for (const ErrorSums& gauge : gauges) {
    if (gauge.readings == 0) continue;
    sum += std::sqrt(gauge.squared_mm2 / gauge.readings);
    ++scored;
  }
  return quotient_or_missing(sum, scored);
}

}  // namespace

void ErrorSums::add(double observed_mm, double estimate_mm) {
  const double error = estimate_mm - observed_mm;
  ++readings;
  absolute_mm += std::abs(error);
  squared_mm2 += error * error;
  estimated_mm += estimate_mm;
  if (observed_mm > 0) {
    ++wet_readings;
    relative_squared += (error / observed_mm) * (error / observed_mm);
  }
}

ErrorSums& ErrorSums::operator+=(const ErrorSums& other) {
  readings += other.readings;
  absolute_mm += other.absolute_mm;
  squared_mm2 += other.squared_mm2;
  estimated_mm += other.estimated_mm;
  wet_readings += other.wet_readings;
  relative_squared += other.relative_squared;
  return *this;
}

double objective_value(Objective objective, std::span<const ErrorSums> gauges) {
  ErrorSums all;
  for (const ErrorSums& gauge : gauges) all += gauge;
  if (all.readings == 0) return kMissing;
  switch (objective) {
    case Objective::kRmse:
      return std::sqrt(all.squared_mm2 / all.readings);
    case Objective::kMae:
      return all.absolute_mm / all.readings;
    case Objective::kSumAbs:
      return all.absolute_mm;
    case Objective::kMeanGaugeRmse:
      return mean_gauge_rmse(gauges);
    case Objective::kRelativeError:
      return quotient_or_missing(all.absolute_mm, all.estimated_mm);
    case Objective::kRelativeRmse:
      return std::sqrt(quotient_or_missing(all.relative_squared, all.wet_readings));
  }
  return kMissing;
}

}  // namespace isohyet
