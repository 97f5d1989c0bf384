#include "isohyet/indices/rain_index.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/special_functions.h"

namespace isohyet {

GammaDistribution fit_gamma(double mean, double mean_logarithm) {
  // Thom's statistic A. The gamma distribution's likelihood is greatest where ln(shape) - digamma(shape) = A.
  const double statistic = std::log(mean) - mean_logarithm;
  if (!(statistic > 1e-9)) return {};
  // Start Newton's method on 1 / shape from Thom's (1958) approximation, which the WMO's program uses unrefined.
  double shape = (1 + std::sqrt(1 + 4 * statistic / 3)) / (4 * statistic);
  for (int round = 0; round < 20; ++round) {
    const double residual = std::log(shape) - digamma(shape) - statistic;
    const double step = residual / (shape * (1 - shape * trigamma(shape)));
    shape = 1 / (1 / shape + step);
    if (std::abs(step * shape) < 1e-3) break;
  }
  return {shape, mean / shape};
}

BaseClimate::BaseClimate(RainIndex index, std::span<const double> sums_mm, std::size_t least_sums, double days)
    : index_(index) {
  constexpr double kLeastWetSums = 4;
  double count = 0;
  double wet = 0;
  double total_mm = 0;
  double logarithms = 0;
  for (const double sum_mm : sums_mm) {
    if (is_missing(sum_mm)) continue;
    ++count;
    if (is_dry_sum(sum_mm)) continue;
    ++wet;
    total_mm += sum_mm;
    if (index == RainIndex::kSpi) logarithms += std::log(sum_mm);
  }
  has_enough_sums_ = count >= static_cast<double>(least_sums);
  if (!has_enough_sums_) return;
  dry_share_ = 1 - wet / count;
  // Set the normal (the mean rainfall total) only if it is at least 1 mm, or pro rata for totals shorter than 28 days.
  // Below that, one shower would be thousands of percent of normal.
  if (total_mm / count >= std::min(1.0, days / 28)) normal_mm_ = total_mm / count;
  if (index == RainIndex::kSpi && wet >= kLeastWetSums) wet_sums_ = fit_gamma(total_mm / wet, logarithms / wet);
}

double BaseClimate::index_of(double sum_mm) const {
  if (index_ == RainIndex::kPercent) return 100 * sum_mm / normal_mm_;
  if (is_missing(sum_mm) || is_missing(wet_sums_.shape)) return kMissing;
  const double among_wet = is_dry_sum(sum_mm) ? 0 : gamma_probability(wet_sums_.shape, sum_mm / wet_sums_.scale);
  const double probability = std::clamp(dry_share_ + (1 - dry_share_) * among_wet, 1e-6, 1 - 1e-6);
  return std::clamp(normal_quantile(probability), -kSpiLimit, kSpiLimit);
}

}  // namespace isohyet
