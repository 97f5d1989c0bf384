#pragma once

#include <span>
#include <vector>

#include "isohyet/base/special_functions.h"

namespace isohyet {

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

  RainDistribution with_moments(double mean_mm, double standard_deviation_mm) const;
  double depth_mm(const RainDistribution& distribution, double normal_score) const;
  /// Replaces many normal scores with their depths.
  void to_depths(const RainDistribution& distribution, std::span<float> values) const;
  /// The inverse of `depth_mm`. At a depth of 0, the score below which it is dry.
  double normal_score(const RainDistribution& distribution, double depth_mm) const;

 private:
  struct Moments {
    double log_variation;  ///< of the coefficient of variation
    double asinh_shift;
    double log_mean;
  };

  double warp(double normal_score) const;

  double power_;
  double tail_;
  double skew_;
  std::vector<float> warps_;      ///< at evenly spaced scores
  std::vector<float> powers_;     ///< of the floats whose last bits are 0
  std::vector<Moments> moments_;  ///< at a scale of 1, from the narrowest to the widest
};

}  // namespace isohyet
