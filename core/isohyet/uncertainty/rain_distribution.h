#pragma once

#include <vector>

#include "isohyet/base/special_functions.h"

namespace isohyet {

struct RainMoments {
  double mean_mm = 0;
  double standard_deviation_mm = 0;
};

/// The probability distribution of the true rain at one place and step. It holds the parameters that select one member
/// of a RainFamily, the parametric family of distributions defined below.
struct RainDistribution {
  double mean_mm = 0;
  double standard_deviation_mm = 0;
  double shift = 0;
  double scale_mm = 0;
  /// A factor that shrinks depths toward the mean. It is 1 unless the wanted coefficient of variation is below the
  /// smallest that RainFamily tabulates, and 0 if the rain has no uncertainty.
  double damping = 0;
};

/// Rain as a censored and transformed normal score z: scale * max(0, shift + sinh(tail * asinh(z) + skew))^power.
///
/// The coefficient of variation determines the shift. A high one gives a very skewed distribution that is often dry,
/// and a low one gives a nearly symmetric distribution.
class RainFamily {
 public:
  RainFamily(double power, double tail, double skew);

  double power() const { return power_; }
  double tail() const { return tail_; }
  double skew() const { return skew_; }

  RainDistribution with_moments(const RainMoments& moments) const;
  /// For the rain distribution with this mean and standard deviation, the fraction of its variance that is linear in
  /// the normal score (their squared correlation).
  double linear_share(const RainMoments& moments) const;
  double depth_mm(const RainDistribution& distribution, double normal_score) const;
  /// The standard normal score at which `distribution` gives this depth of rain. For a depth of 0, it returns the score
  /// below which the rain is 0.
  double normal_score(const RainDistribution& distribution, double depth_mm) const;

 private:
  struct Moments {
    double log_variation;  ///< the logarithm of the coefficient of variation
    double asinh_shift;
    double log_mean;
    double linear_share;
  };

  /// The shift, mean and linear share of variance of the rain distribution with this log coefficient of variation,
  /// interpolated in the table `moments_`. An argument outside the table is clamped to its ends.
  Moments moments_at(double log_variation) const;
  double warp(double normal_score) const;

  double power_;
  double tail_;
  double skew_;
  std::vector<Moments> moments_;  ///< the moments of unit-scale distributions, by rising coefficient of variation
};

}  // namespace isohyet
