#include "isohyet/extremes/frequency.h"

#include <algorithm>
#include <cmath>

#include "isohyet/extremes/curve_fitter.h"

namespace isohyet {

std::vector<double> draw_sorted_record(const Gev& distribution, std::size_t years, Random& random) {
  std::vector<double> record(years);
  // Rényi's representation draws exponential variates, -ln F, already in order, so the sample needs no sorting.
  double exponential = 0;
  for (std::size_t left = years; left > 0; --left) {
    exponential -= std::log(random.uniform(0x1p-53, 1 - 0x1p-53)) / static_cast<double>(left);
    record[left - 1] = distribution.quantile(-std::log(exponential));
  }
  return record;
}

FrequencyCurve fit_frequency_curve(std::vector<double> maxima_mm, Distribution distribution,
                                   std::span<const double> return_periods_years, std::uint64_t seed) {
  return CurveFitter(distribution, return_periods_years, seed).fit(std::move(maxima_mm));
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
