#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/base/random.h"
#include "isohyet/extremes/gev.h"

namespace isohyet {

/// The normal score of the upper end of a 90% interval.
inline constexpr double kNormal95 = 1.645;

struct DesignDepth {
  double depth_mm = 0;
  /// The 90% confidence interval.
  double lower_mm = 0;
  double upper_mm = 0;
  bool raised = false;  ///< to the depth of a shorter duration
};

/// The annual maxima of one duration, and what follows from them.
struct FrequencyCurve {
  std::vector<double> maxima_mm;  ///< rising
  Gev fit;
  std::vector<DesignDepth> depths;  ///< by return period
};

/// Annual maxima from this distribution, rising.
std::vector<double> draw_sorted_record(const Gev& distribution, std::size_t years, Random& random);

/// Fits at least three maxima. The intervals come from simulated records as long as this one, whose shapes are drawn
/// from a prior for rain and weighted by how near their L-skewness is to this record's.
FrequencyCurve fit_frequency_curve(std::vector<double> maxima_mm, Distribution distribution,
                                   std::span<const double> return_periods_years, std::uint64_t seed);

/// Fits made apart can give a longer duration less rain than a shorter one, which cannot be. This raises it to that
/// depth, and its bounds likewise. `curves` are in the order of their durations.
void keep_from_crossing(std::span<FrequencyCurve> curves);

}  // namespace isohyet
