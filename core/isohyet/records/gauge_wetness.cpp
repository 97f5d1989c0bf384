#include "isohyet/records/gauge_wetness.h"

#include "isohyet/records/sampling.h"

namespace isohyet {

// Fits the multiplicative model reading = (level of the step) x (wetness of the gauge) by iterative proportional
// fitting: the levels and the wetness factors are updated alternately, each as a ratio of sums.
std::vector<double> relative_wetness(const Records& records) {
  constexpr int kRounds = 12;
  constexpr std::size_t kMostReadings = 1'000'000;
  // A prior worth this many typical wet steps shrinks the wetness of a gauge with few readings towards 1.
  constexpr double kPriorSteps = 3;
  const std::size_t gauges = records.gauges.size();
  const std::vector<std::size_t> steps = spread_sample(all_indices(records.time.size()), kMostReadings / gauges + 1);
  std::vector<double> wetness(gauges, 1);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<double> measured_mm(gauges);
    std::vector<double> levels_mm(gauges);
    double sum_of_levels = 0;
    double sum_of_squares = 0;
    for (const std::size_t step : steps) {
      const std::span<const double> readings = records.rain_mm.row(step);
      double total_mm = 0;
      double total_wetness = 0;
      for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
        if (is_missing(readings[gauge])) continue;
        total_mm += readings[gauge];
        total_wetness += wetness[gauge];
      }
      if (!(total_mm > 0)) continue;
      const double level_mm = total_mm / total_wetness;
      sum_of_levels += level_mm;
      sum_of_squares += level_mm * level_mm;
      for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
        if (is_missing(readings[gauge])) continue;
        measured_mm[gauge] += readings[gauge];
        levels_mm[gauge] += level_mm;
      }
    }
    if (sum_of_levels == 0) break;
    const double prior_mm = kPriorSteps * sum_of_squares / sum_of_levels;
    for (std::size_t gauge = 0; gauge < gauges; ++gauge)
      wetness[gauge] = (measured_mm[gauge] + prior_mm) / (levels_mm[gauge] + prior_mm);
  }
  return wetness;
}

}  // namespace isohyet
