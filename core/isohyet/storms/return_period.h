#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"

/// How rare a depth is: the inverse of a frequency curve, which is tabulated at fixed return periods.
namespace isohyet {

inline constexpr double kLongestReturnPeriodYears = 10'000;

/// From just over a year to the longest, evenly spaced in Gumbel's reduced variate.
std::vector<double> tabulated_return_periods();

/// `curve_mm` has a depth for each of `tabulated_return_periods`. A depth below them all gets 1 year, and one above
/// them all the longest return period.
double return_period_years(double depth_mm, std::span<const double> curve_mm);

struct ReturnPeriod {
  double years = kMissing;
  /// The 90% interval.
  double lower_years = kMissing;
  double upper_years = kMissing;
  /// Against depths with no step factor, which is like with like for a storm that was read at fixed steps.
  double fixed_step_years = kMissing;
};

}  // namespace isohyet
