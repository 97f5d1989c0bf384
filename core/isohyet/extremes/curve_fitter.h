#pragma once

#include <map>
#include <mutex>

#include "isohyet/extremes/frequency.h"

namespace isohyet {

/// Fits frequency curves to annual maxima. It caches the Monte Carlo simulation behind the confidence intervals, so
/// that records of equal length share it. Thread-safe.
class CurveFitter {
 public:
  CurveFitter(Distribution distribution, std::span<const double> return_periods_years, std::uint64_t seed)
      : distribution_(distribution),
        return_periods_years_(return_periods_years.begin(), return_periods_years.end()),
        seed_(seed) {}

  FrequencyCurve fit(std::vector<double> maxima_mm) const;

 private:
  /// A pivotal quantity from one simulated record: (true quantile - sample mean) / sample L-scale. It does not depend
  /// on location or scale, so it can be rescaled to the real record to give confidence limits.
  struct Pivot {
    double value;
    std::size_t record;
  };
  struct Simulation {
    std::vector<double> skewnesses;          ///< the L-skewness of each simulated record
    std::vector<std::vector<Pivot>> pivots;  ///< for each return period, the pivots sorted by value
  };

  const Simulation& simulation_of(std::size_t years) const;

  Distribution distribution_;
  std::vector<double> return_periods_years_;
  std::uint64_t seed_;
  mutable std::mutex mutex_;
  mutable std::map<std::size_t, Simulation> by_years_;
};

}  // namespace isohyet
