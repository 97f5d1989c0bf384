#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"

/// Finds a depth's return period by inverting a frequency curve, which is tabulated at fixed return periods.
namespace isohyet {

inline constexpr double kLongestReturnPeriodYears = 10'000;

/// The return periods at which frequency curves are tabulated: from 1.01 years to kLongestReturnPeriodYears, evenly
/// spaced in Gumbel's reduced variate.
std::vector<double> tabulated_return_periods();

/// Interpolates the return period of a depth. `curve_mm` has a depth for each of `tabulated_return_periods`. A depth
/// below the curve gets 1 year, and a depth above it gets kLongestReturnPeriodYears.
double return_period_years(double depth_mm, std::span<const double> curve_mm);

struct ReturnPeriod {
  double years = kMissing;
  /// The bounds of the return period's 90% confidence interval.
  double lower_years = kMissing;
  double upper_years = kMissing;
  /// The return period against design depths that are not corrected from fixed-interval to sliding-window maxima. This
  /// is the like-for-like comparison for a storm that was measured at fixed intervals.
  double fixed_step_years = kMissing;
};

}  // namespace isohyet
