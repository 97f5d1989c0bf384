#include "isohyet/extremes/frequency.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"

namespace isohyet {
namespace {

// So that the 5th and 95th percentiles are the 100th from either end.
constexpr std::size_t kBootstrapRecords = 1999;
constexpr std::size_t kBootstrapTail = (kBootstrapRecords + 1) / 20;

std::vector<Gev> bootstrap_fits(const Gev& fit, std::size_t years, Distribution distribution, std::uint64_t seed) {
  Random random(seed);
  std::vector<double> record(years);
  std::vector<Gev> fits(kBootstrapRecords);
  for (Gev& refit : fits) {
    // Rényi's representation draws exponential variates, -ln F, already in order.
    double exponential = 0;
    for (std::size_t left = years; left > 0; --left) {
      exponential -= std::log(random.uniform(0x1p-53, 1 - 0x1p-53)) / static_cast<double>(left);
      record[left - 1] = fit.quantile(-std::log(exponential));
    }
    refit = fit_distribution(distribution, sample_l_moments(record));
  }
  return fits;
}

DesignDepth design_depth(const Gev& fit, std::span<const Gev> refits, double return_period_years) {
  const double variate = reduced_variate(return_period_years);
  std::vector<double> depths(refits.size());
  std::ranges::transform(refits, depths.begin(), [variate](const Gev& refit) { return refit.quantile(variate); });
  const auto ranked = [&depths](std::size_t rank) {
    std::ranges::nth_element(depths, depths.begin() + static_cast<std::ptrdiff_t>(rank));
    return depths[rank];
  };
  // The distributions reach below 0, and with a wild shape the refits can all fall on one side of the fit.
  const double depth_mm = std::max(0.0, fit.quantile(variate));
  return {depth_mm, std::clamp(ranked(kBootstrapTail - 1), 0.0, depth_mm),
          std::max(depth_mm, ranked(depths.size() - kBootstrapTail))};
}

}  // namespace

FrequencyCurve fit_frequency_curve(std::vector<double> maxima_mm, Distribution distribution,
                                   std::span<const double> return_periods_years, std::uint64_t seed) {
  FrequencyCurve curve{std::move(maxima_mm)};
  std::ranges::sort(curve.maxima_mm);
  curve.fit = fit_distribution(distribution, sample_l_moments(curve.maxima_mm));
  const std::vector<Gev> refits = bootstrap_fits(curve.fit, curve.maxima_mm.size(), distribution, seed);
  for (const double years : return_periods_years) curve.depths.push_back(design_depth(curve.fit, refits, years));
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
