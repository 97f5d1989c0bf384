#include "isohyet/maps/isohyet_levels.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/space/grid.h"

namespace isohyet {

double round_interval_mm(double low_mm, double high_mm) {
  // An interval finer than a gauge's resolution would only draw contours of rounding noise.
  const double least = std::max({(high_mm - low_mm) / 12, 1e-5 * std::abs(high_mm), 0.01});
  const double below = round_number_below(least);
  return below >= least ? below : round_number_below(2.6 * below);
}

std::vector<double> edges_by_interval(double low_mm, double high_mm, double interval_mm) {
  constexpr int kMostLevels = 1'000;
  const double first = std::floor(low_mm / interval_mm);
  const double steps = std::max(std::ceil(high_mm / interval_mm) - first, 1.0);
  if (!(steps <= kMostLevels) || std::abs(first) > 1e9) {
    throw InputError(
        "An interval of {} is too fine for a surface from {} to {}: the limit is {} levels. Pass a larger {}, such as "
        "{}.",
        interval_mm, low_mm, high_mm, kMostLevels, setting("interval"), round_interval_mm(low_mm, high_mm));
  }
  // Round each contour level by dividing by a power of ten: 3 / 10 gives 0.3, whereas 3 * 0.1 gives
  // 0.30000000000000004.
  const double scale = std::pow(10.0, std::clamp(6 - std::floor(std::log10(interval_mm)), 0.0, 15.0));
  std::vector<double> edges;
  for (int i = 0; i <= steps; ++i) edges.push_back(std::round((first + i) * interval_mm * scale) / scale);
  return edges;
}

std::vector<double> edges_by_levels(double low_mm, double high_mm, std::span<const double> levels_mm) {
  const std::set<double> levels(levels_mm.begin(), levels_mm.end());
  const auto first = levels.upper_bound(low_mm);
  const auto last = high_mm > low_mm ? levels.lower_bound(high_mm) : first;
  std::vector<double> edges{first == levels.begin() ? std::floor(low_mm * 100) / 100 : *std::prev(first)};
  edges.insert(edges.end(), first, last);
  edges.push_back(last == levels.end() ? std::ceil(high_mm * 100) / 100 : *last);
  return edges;
}

}  // namespace isohyet
