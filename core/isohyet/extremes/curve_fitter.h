#pragma once

#include <map>
#include <mutex>

#include "isohyet/extremes/frequency.h"

namespace isohyet {

/// `fit_frequency_curve` for many records. Those of one length share their simulated records. Thread-safe.
class CurveFitter {
 public:
  CurveFitter(Distribution distribution, std::span<const double> return_periods_years, std::uint64_t seed)
      : distribution_(distribution),
        return_periods_years_(return_periods_years.begin(), return_periods_years.end()),
        seed_(seed) {}

  FrequencyCurve fit(std::vector<double> maxima_mm) const;

 private:
  /// The true depth's distance from a simulated record's mean, in L-scales. It does not depend on location or scale,
  /// so each simulated record gives a depth for the real one.
  struct Pivot {
    double value;
    std::size_t record;
  };
  struct Simulation {
    std::vector<double> skewnesses;          ///< of each record
    std::vector<std::vector<Pivot>> pivots;  ///< for each return period, rising
  };

  const Simulation& simulation_of(std::size_t years) const;

  Distribution distribution_;
  std::vector<double> return_periods_years_;
  std::uint64_t seed_;
  mutable std::mutex mutex_;
  mutable std::map<std::size_t, Simulation> by_years_;
};

}  // namespace isohyet
