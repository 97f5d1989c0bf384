#pragma once

#include <array>
#include <cmath>
#include <span>
#include <string_view>

namespace isohyet {

/// The measure of leave-one-out error that a calibration minimises.
enum class Objective {
  kRmse,
  kMae,
  kSumAbs,         ///< the sum of absolute errors: Chang et al.'s Sum(MAE) and AABSE
  kMeanGaugeRmse,  ///< the mean of the gauges' RMSEs, which Bărbulescu et al. call "MSE"
  kRelativeError,  ///< the sum of absolute errors divided by the sum of estimates (Chang et al. 2005, Eq. 22)
  kRelativeRmse,   ///< the RMS of error / reading, over readings above zero (Lin and Chen, Eq. 13)
};

inline constexpr std::array<std::string_view, 6> kObjectiveNames = {
    "rmse", "mae", "sum-abs", "mean-gauge-rmse", "relative-error", "relative-rmse"};

inline std::string_view name_of(Objective objective) { return kObjectiveNames.at(static_cast<std::size_t>(objective)); }

/// Running sums of one gauge's estimation errors, from which any of the error measures in Objective can be computed.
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

/// The error measure `objective` (such as RMSE) over all these gauges, or kMissing if it is undefined, as when there
/// are no readings.
double objective_value(Objective objective, std::span<const ErrorSums> gauges);
inline double objective_value(Objective objective, const ErrorSums& gauge) {
  return objective_value(objective, {&gauge, 1});
}

}  // namespace isohyet
