#pragma once

#include <array>
#include <cmath>
#include <span>
#include <string_view>

namespace isohyet {

/// What a calibration minimises.
enum class Objective {
  kRmse,
  kMae,
  kSumAbs,         ///< Chang et al.'s Sum(MAE) and AABSE
  kMeanGaugeRmse,  ///< Bărbulescu et al.'s "MSE"
  kRelativeError,  ///< Chang et al. 2005, Eq. 22: absolute error over the estimated total
  kRelativeRmse,   ///< Lin and Chen, Eq. 13, over the readings above zero
};

inline constexpr std::array<std::string_view, 6> kObjectiveNames = {
    "rmse", "mae", "sum-abs", "mean-gauge-rmse", "relative-error", "relative-rmse"};

inline std::string_view name_of(Objective objective) { return kObjectiveNames.at(static_cast<std::size_t>(objective)); }

/// All that any objective needs to know of one gauge's errors.
struct ErrorSums {
  double readings = 0;
  double absolute_mm = 0;
  double squared_mm2 = 0;
  double estimated_mm = 0;
  double wet_readings = 0;
  double relative_squared = 0;

  void add(double observed_mm, double estimate_mm);
  ErrorSums& operator+=(const ErrorSums& other);
};

/// kMissing where it is undefined, as with no readings.
double objective_value(Objective objective, std::span<const ErrorSums> gauges);
inline double objective_value(Objective objective, const ErrorSums& gauge) {
  return objective_value(objective, {&gauge, 1});
}

}  // namespace isohyet
