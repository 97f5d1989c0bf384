#include "isohyet/extremes/frequency.h"

#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

/// A simulated record: its true distribution, its L-moments, and how like the real record it is.
struct SimulatedRecord {
  Gev truth;
  LMoments moments;
  double weight = 1;
};

std::vector<SimulatedRecord> simulate_records(std::size_t years, double skewness, Distribution distribution,
                                              std::uint64_t seed) {
  constexpr std::size_t kRecords = 2000;
  // Hosking's k for the maxima of rain, the world over (Martins and Stedinger 2000; Papalexiou and Koutsoyiannis 2013).
  constexpr double kPriorShape = -0.1;
  constexpr double kPriorSpread = 0.1;
  constexpr double kSkewnessBandwidth = 0.04;
  Random random(seed);
  const bool has_shape = distribution == Distribution::kGev;
  std::vector<SimulatedRecord> records(kRecords);
  for (SimulatedRecord& record : records) {
    record.truth = {0, 1, has_shape ? kPriorShape + kPriorSpread * random.normal() : 0};
    record.moments = sample_l_moments(draw_sorted_record(record.truth, years, random));
    // The floor leaves the prior in force for a record that no simulated one resembles.
    if (has_shape)
      record.weight = std::exp(-std::pow((record.moments.skewness - skewness) / kSkewnessBandwidth, 2) / 2) + 1e-4;
  }
  return records;
}

/// The true depth's distance from the mean, in L-scales, does not depend on location or scale. So each simulated
/// record gives a depth for the real one.
DesignDepth design_depth(const Gev& fit, const LMoments& moments, std::span<const SimulatedRecord> records,
                         double return_period_years) {
  const double variate = reduced_variate(return_period_years);
  std::vector<std::pair<double, double>> pivots;
  pivots.reserve(records.size());
  double total = 0;
  for (const SimulatedRecord& record : records) {
    pivots.emplace_back((record.truth.quantile(variate) - record.moments.mean) / record.moments.scale, record.weight);
    total += record.weight;
  }
  std::ranges::sort(pivots);
  const auto depth_at = [&](double share) {
    auto pivot = pivots.begin();
    for (double below = pivot->second; below < share * total; below += pivot->second) ++pivot;
    return moments.mean + moments.scale * pivot->first;
  };
  // The distributions reach below 0, and a fit with a wild shape can lie outside what the prior allows.
  const double depth_mm = std::max(0.0, fit.quantile(variate));
  return {depth_mm, std::clamp(depth_at(0.05), 0.0, depth_mm), std::max(depth_mm, depth_at(0.95))};
}

}  // namespace

std::vector<double> draw_sorted_record(const Gev& distribution, std::size_t years, Random& random) {
  std::vector<double> record(years);
  // Rényi's representation draws exponential variates, -ln F, already in order.
  double exponential = 0;
  for (std::size_t left = years; left > 0; --left) {
    exponential -= std::log(random.uniform(0x1p-53, 1 - 0x1p-53)) / static_cast<double>(left);
    record[left - 1] = distribution.quantile(-std::log(exponential));
  }
  return record;
}

FrequencyCurve fit_frequency_curve(std::vector<double> maxima_mm, Distribution distribution,
                                   std::span<const double> return_periods_years, std::uint64_t seed) {
  FrequencyCurve curve{std::move(maxima_mm)};
  std::ranges::sort(curve.maxima_mm);
  const LMoments moments = sample_l_moments(curve.maxima_mm);
  curve.fit = fit_distribution(distribution, moments);
  if (return_periods_years.empty()) return curve;
  const std::vector<SimulatedRecord> records =
      simulate_records(curve.maxima_mm.size(), moments.skewness, distribution, seed);
  for (const double years : return_periods_years)
    curve.depths.push_back(design_depth(curve.fit, moments, records, years));
  return curve;
}

void keep_from_crossing(std::span<FrequencyCurve> curves) {
  for (std::size_t duration = 1; duration < curves.size(); ++duration) {
    for (std::size_t i = 0; i < curves[duration].depths.size(); ++i) {
      const DesignDepth& shorter = curves[duration - 1].depths[i];
      DesignDepth& longer = curves[duration].depths[i];
      longer = {std::max(longer.depth_mm, shorter.depth_mm), std::max(longer.lower_mm, shorter.lower_mm),
                std::max(longer.upper_mm, shorter.upper_mm), longer.depth_mm < shorter.depth_mm * (1 - 1e-6)};
    }
  }
}

}  // namespace isohyet
