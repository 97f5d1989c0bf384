#include "isohyet/storms/return_period.h"

#include <algorithm>
#include <cmath>

#include "isohyet/extremes/gev.h"

namespace isohyet {
namespace {

// The number of tabulated return periods. It is enough to interpolate a GEV's return period to about half a percent.
constexpr std::size_t kTabulated = 25;

double years_at(double place) {
  static const double first = reduced_variate(1.01);
  static const double last = reduced_variate(kLongestReturnPeriodYears);
  return -1 / std::expm1(-std::exp(-std::lerp(first, last, place / (kTabulated - 1))));
}

}  // namespace

std::vector<double> tabulated_return_periods() {
  std::vector<double> periods(kTabulated);
  for (std::size_t i = 0; i < kTabulated; ++i) periods[i] = years_at(static_cast<double>(i));
  return periods;
}

double return_period_years(double depth_mm, std::span<const double> curve_mm) {
  if (is_missing(depth_mm) || is_missing(curve_mm.front())) return kMissing;
  const auto above = std::ranges::find_if(curve_mm, [depth_mm](double tabulated) { return tabulated >= depth_mm; });
  if (above == curve_mm.begin()) return 1;
  if (above == curve_mm.end()) return kLongestReturnPeriodYears;
  return years_at(static_cast<double>(above - curve_mm.begin()) - (*above - depth_mm) / (*above - above[-1]));
}

}  // namespace isohyet
