#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/base/random.h"
#include "isohyet/extremes/gev.h"

namespace isohyet {

struct DesignDepth {
  double depth_mm = 0;
  /// The bounds of the design depth's 90% confidence interval.
  double lower_mm = 0;
  double upper_mm = 0;
  bool raised = false;  ///< whether the depth was raised to equal that of a shorter duration
};

/// The annual maxima of one duration, the distribution fitted to them, and the resulting design depths.
struct FrequencyCurve {
  std::vector<double> maxima_mm;  ///< in ascending order
  Gev fit;
  std::vector<DesignDepth> depths;  ///< one for each return period
};

/// Draws `years` random annual maxima from the distribution, in ascending order.
std::vector<double> draw_sorted_record(const Gev& distribution, std::size_t years, Random& random);

/// Fits a distribution to three or more annual maxima. The confidence intervals come from simulated records of the same
/// length. For a GEV, each simulation draws its shape from a prior for rainfall, and is weighted by how close its
/// L-skewness is to that of `maxima_mm`.
FrequencyCurve fit_frequency_curve(std::vector<double> maxima_mm, Distribution distribution,
                                   std::span<const double> return_periods_years, std::uint64_t seed);

/// Raises each design depth and its confidence bounds to at least those of the next shorter duration. Durations are
/// fitted separately, so their curves can cross, which is physically impossible. `curves` must be ordered by duration.
void keep_from_crossing(std::span<FrequencyCurve> curves);

}  // namespace isohyet
