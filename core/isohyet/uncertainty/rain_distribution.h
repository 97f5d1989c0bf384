#pragma once

#include <vector>

#include "isohyet/base/special_functions.h"

namespace isohyet {

struct RainMoments {
  double mean_mm = 0;
  double standard_deviation_mm = 0;
};

/// The distribution of the true rain at one place and step, within a RainFamily.
struct RainDistribution {
  double mean_mm = 0;
  double standard_deviation_mm = 0;
  double shift = 0;
  double scale_mm = 0;
  /// Below 1 for a distribution narrower than the family's table reaches; 0 if the rain is known.
  double damping = 0;
};

/// Rain as a censored and transformed normal score z: scale * max(0, shift + sinh(tail * asinh(z) + skew))^power.
///
/// The shift follows from the coefficient of variation. So rain that is uncertain beside its mean is often dry and very
/// skewed, and rain that is well known is nearly symmetric.
class RainFamily {
 public:
  RainFamily(double power, double tail, double skew);

  double power() const { return power_; }
  double tail() const { return tail_; }
  double skew() const { return skew_; }

  RainDistribution with_moments(const RainMoments& moments) const;
  /// The share of that distribution's variance that is linear in the normal score.
  double linear_share(const RainMoments& moments) const;
  double depth_mm(const RainDistribution& distribution, double normal_score) const;
  /// The inverse of `depth_mm`. At a depth of 0, the score below which it is dry.
  double normal_score(const RainDistribution& distribution, double depth_mm) const;

 private:
  struct Moments {
    double log_variation;  ///< of the coefficient of variation
    double asinh_shift;
    double log_mean;
    double linear_share;
  };

  /// Interpolates the table, and holds to its ends.
  Moments moments_at(double log_variation) const;
  double warp(double normal_score) const;

  double power_;
  double tail_;
  double skew_;
  std::vector<Moments> moments_;  ///< at a scale of 1, from the narrowest to the widest
};

}  // namespace isohyet
