#include "isohyet/quality/check/outliers.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// To be an outlier, a reading's standardised difference from the neighbouring gauges must exceed this multiple of the
/// 90th percentile of that gauge's differences.
constexpr double kLargeErrors = 2.5;
/// To be an outlier, a reading must differ from the neighbouring gauges' mean by this many times the typical depth of a
/// wet step. Less could be an ordinary shower.
constexpr double kLeastWetSteps = 2.5;
/// The log odds needed to flag a reading as an accumulation (the total of several steps), and the extra log odds needed
/// for one of the maximum length. The extra is proportional to length, because short accumulations are far more common.
constexpr double kAccumulationEvidence = 5;
constexpr double kLongestRunCost = 25;

/// The expected standard deviation of a reading's square root. It grows with the spread among the neighbouring gauges
/// and with the rain, and is never 0.
float root_deviation(float root, float spread, float wet_step_mm) {
  return std::sqrt(0.25F * spread * spread + 0.02F * root * root + 0.3F * wet_step_mm);
}

/// The standardised error of a reading on the square-root scale. Positive if the gauge reads more than its neighbours.
float error_at(const Comparison& comparison, std::size_t step) {
  const Consensus& around = comparison.around[step];
  return (std::sqrt(comparison.rain_mm[step]) - around.root) /
         root_deviation(around.root, around.spread, comparison.wet_step_mm);
}

/// The 90th percentile of the size of the gauge's standardised differences from its neighbours, among those with the
/// given `sign`. It is shrunk toward 1 if there are few, and is at least 0.5.
double error_percentile_90(const Comparison& comparison, float sign) {
  constexpr double kUsual = 1;
  constexpr double kPriorSteps = 10;
  std::vector<float> errors;
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    if (!comparison.comparable(step) || comparison.rain_mm[step] == 0) continue;
    if (const float error = sign * error_at(comparison, step); error > 0) errors.push_back(error);
  }
  // With under 20 errors, return a default in place of their 90th percentile, which could be the very outlier that is
  // sought.
  if (errors.size() < 20) return kUsual;
  const auto count = static_cast<double>(errors.size());
  return std::max((count * quantile_of(errors, 0.9) + kPriorSteps * kUsual) / (count + kPriorSteps), 0.5);
}

/// The negative log density of a reading's square root, up to a constant, under Student's t with 4 degrees of freedom
/// centred on the expected square root.
double negative_log_density(float reading_mm, float expected_mm, float spread, float wet_step_mm, double scale) {
  const float root = std::sqrt(expected_mm);
  const double width = scale * root_deviation(root, spread, wet_step_mm);
  const double error = (std::sqrt(reading_mm) - root) / width;
  return 2.5 * std::log1p(error * error / 4) + std::log(width);
}

}  // namespace

std::vector<Flag> impossible_depths(std::size_t gauge, std::span<const float> rain_mm, double step_s) {
  // An envelope of the world's point records, from 38 mm in a minute to 26,461 mm in a year, with a margin.
  const double most_mm = 500 * std::sqrt(step_s / 3'600);
  std::vector<Flag> flags;
  for (std::size_t step = 0; step < rain_mm.size(); ++step) {
    if (!(rain_mm[step] > most_mm)) continue;
    flags.push_back(
        {gauge,
         Fault::kOutlier,
         {step, step + 1},
         formatted("Reads {} mm, more than has been measured anywhere in a step of this length.", rain_mm[step])});
  }
  return flags;
}

std::vector<Flag> outliers(const Comparison& comparison) {
  const double high = kLargeErrors * comparison.caution * error_percentile_90(comparison, 1);
  const double low = kLargeErrors * comparison.caution * error_percentile_90(comparison, -1);
  std::vector<Flag> flags;
  for (std::size_t step = 0; step < comparison.rain_mm.size(); ++step) {
    const float reading = comparison.rain_mm[step];
    if (!comparison.comparable(step) || reading == 0) continue;
    const Consensus& around = comparison.around[step];
    if (std::abs(reading - around.mean_mm) < kLeastWetSteps * comparison.wet_step_mm) continue;
    const double error = error_at(comparison, step);
    const bool is_high = error > high && reading > 1.5F * around.highest_mm;
    const bool is_low = -error > low && reading < around.low_mm / 4;
    if (!is_high && !is_low) continue;
    flags.push_back({comparison.gauge,
                     Fault::kOutlier,
                     {step, step + 1},
                     formatted("Reads {} mm while its neighbours suggest {} to {} mm.", reading,
                               fixed(around.lowest_mm, 1), fixed(around.highest_mm, 1))});
  }
  return flags;
}

std::vector<Flag> accumulations(const Comparison& comparison, const DryChance& chance, std::size_t most_steps) {
  // Convert the 90th percentile of the gauge's excesses over its neighbours to a scale parameter: for Student's t with
  // 4 degrees of freedom, P(|t| > 2.13) is 0.1.
  const double scale = error_percentile_90(comparison, 1) / 2.13;
  const float wet_step_mm = comparison.wet_step_mm;
  std::vector<Flag> flags;
  for (std::size_t last = 1; last < comparison.rain_mm.size(); ++last) {
    const float reading = comparison.rain_mm[last];
    if (!comparison.comparable(last) || reading < 1.5F * wet_step_mm || comparison.rain_mm[last - 1] > 0) continue;
    const Consensus& own = comparison.around[last];
    const double alone = negative_log_density(reading, own.mean_mm, own.spread, wet_step_mm, scale);
    double most_evidence = kAccumulationEvidence * comparison.caution;
    double prior_and_zeros = 0;
    float sum_mm = own.mean_mm;
    float spread = own.spread;
    std::size_t best = last;
    for (std::size_t step = last; step-- > last - std::min(last, most_steps);) {
      const Consensus& around = comparison.around[step];
      if (comparison.rain_mm[step] > 0 || !around.known() || sum_mm > 2 * reading) break;
      prior_and_zeros -= kLongestRunCost / static_cast<double>(most_steps);
      if (around.mean_mm < 0.1F * wet_step_mm) continue;
      if (comparison.rain_mm[step] == 0) prior_and_zeros -= std::log(chance.at(comparison, step));
      sum_mm += around.mean_mm;
      spread = std::max(spread, around.spread);
      const double gain = alone - negative_log_density(reading, sum_mm, spread, wet_step_mm, scale);
      const bool matches = gain > 0 && reading < 2.5F * sum_mm && sum_mm < 2 * reading;
      if (!matches || sum_mm - own.mean_mm < wet_step_mm || prior_and_zeros + gain <= most_evidence) continue;
      most_evidence = prior_and_zeros + gain;
      best = step;
    }
    if (best == last) continue;
    flags.push_back({comparison.gauge,
                     Fault::kAccumulation,
                     {best, last + 1},
                     formatted("Reads {} mm after {}, which is about its neighbours' total over that whole time.",
                               reading, counted(last - best, "dry or empty step"))});
  }
  return flags;
}

}  // namespace isohyet
