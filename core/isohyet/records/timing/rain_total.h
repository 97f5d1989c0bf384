#pragma once

#include <numeric>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/missing.h"

namespace isohyet {

/// The number and the sum of the readings in a matrix that are not missing.
struct RainTotal {
  explicit RainTotal(const Matrix<double>& rain_mm) {
    // Accumulate per column first, so that the inner loop vectorises and does not branch on missing values.
    std::vector<double> counts(rain_mm.columns());
    std::vector<double> sums(rain_mm.columns());
    for (std::size_t row = 0; row < rain_mm.rows(); ++row) {
      const std::span<const double> values = rain_mm.row(row);
      for (std::size_t i = 0; i < values.size(); ++i) {
        counts[i] += is_missing(values[i]) ? 0.0 : 1.0;
        sums[i] += is_missing(values[i]) ? 0.0 : values[i];
      }
    }
    count = static_cast<std::size_t>(std::accumulate(counts.begin(), counts.end(), 0.0));
    mm = std::accumulate(sums.begin(), sums.end(), 0.0);
  }

  std::size_t count = 0;
  double mm = 0;
};

}  // namespace isohyet
