#include "isohyet/calibration/leave_one_out_estimates.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/special_functions.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {

LeaveOneOutEstimates::LeaveOneOutEstimates(const Model& model, const Records& records, Progress& progress)
    : LeaveOneOutEstimates(model, records, {}, {}, progress) {}

LeaveOneOutEstimates::LeaveOneOutEstimates(const Model& model, const Records& records,
                                           std::span<const std::size_t> steps, const KnownEstimates& known,
                                           Progress& progress)
    : interpolator(model, records) {
  if (!known.standard_error_mm.empty() && std::ranges::equal(steps, known.steps)) {
    estimates = {known.rain_mm, known.standard_error_mm};
    return;
  }
  estimates = leave_one_out(interpolator, progress,
                            interpolator.gives_standard_error() ? Uncertainty::kStandardError : Uncertainty::kNone);
}

KnownEstimates LeaveOneOutEstimates::scaled(std::vector<std::size_t> steps, double error_scale) const {
  KnownEstimates known{std::move(steps), estimates.rain_mm, estimates.standard_error_mm};
  for (double& error_mm : known.standard_error_mm.values()) error_mm *= std::sqrt(error_scale);
  return known;
}

double LeaveOneOutEstimates::rmse_mm() const {
  const std::span<const double> readings_mm = interpolator.records().rain_mm.values();
  ErrorSums sums;
  for (std::size_t i = 0; i < readings_mm.size(); ++i) {
    if (!is_missing(estimates.rain_mm.values()[i])) sums.add(readings_mm[i], estimates.rain_mm.values()[i]);
  }
  return objective_value(Objective::kRmse, sums);
}

double LeaveOneOutEstimates::error_scale() const {
  const Matrix<double>& rain_mm = interpolator.records().rain_mm;
  // Each entry is a ratio of absolute error to standard error, and its weight: the fraction of the step's reporting
  // gauges that were wet. Unweighted, the many nearly dry steps would make the prediction intervals too narrow.
  std::vector<std::pair<double, double>> ratios;
  double total = 0;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    const auto wet = std::ranges::count_if(rain_mm.row(step), [](double reading) { return reading > 0; });
    const std::size_t reported = count_present(rain_mm.row(step));
    for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
      const double error = std::abs(estimates.rain_mm(step, gauge) - rain_mm(step, gauge));
      const double expected = estimates.standard_error_mm(step, gauge);
      if (!(expected > 0)) continue;
      ratios.emplace_back(error / expected, static_cast<double>(wet) / static_cast<double>(reported));
      total += ratios.back().second;
    }
  }
  std::ranges::sort(ratios);
  // Take the weighted 90% quantile of the n ratios of error to standard error at rank 0.9 (n + 1), as in conformal
  // prediction. At rank 0.9 n, intervals from a short record would cover under 90% of new readings.
  double below = -0.9 * total / static_cast<double>(std::max<std::size_t>(ratios.size(), 1));
  for (const auto& [ratio, weight] : ratios) {
    below += weight;
    if (ratio > 0 && (below >= 0.9 * total || ratio == ratios.back().first)) return std::pow(ratio / kNormal95, 2);
  }
  return 1;
}

std::vector<std::size_t> affordable_steps(const Records& records, std::span<const std::size_t> steps,
                                          const Neighbourhood& neighbourhood) {
  constexpr double kMostMultiplications = 8e9;
  constexpr std::size_t kMostReadings = 1'000'000;
  std::vector<std::size_t> sample = spread_sample(steps, kMostReadings / records.gauges.size() + 1);
  const auto count = static_cast<double>(records.gauges.size());
  const double neighbours =
      std::min(count, neighbourhood.max_gauges > 0 ? static_cast<double>(neighbourhood.max_gauges) : 64.0);
  const double pattern_work = neighbourhood.limited() ? count * std::pow(neighbours, 3) / 3 : count * count * count / 2;
  const auto most_patterns = static_cast<std::size_t>(kMostMultiplications / pattern_work) + 1;
  const bool is_affordable = group_by_gap_pattern(records.rain_mm, sample).size() <= most_patterns;
  return is_affordable ? sample : spread_sample(sample, most_patterns);
}

Records affordable_sample(const Records& records, std::span<const std::size_t> steps,
                          const Neighbourhood& neighbourhood) {
  return records.with_steps(affordable_steps(records, steps, neighbourhood));
}

}  // namespace isohyet
