#pragma once

#include "isohyet/kernels/tile.h"
#include "isohyet/methods/descriptor.h"

/// The weights of IDW and fuzzy IDW, for 64 pairs of target and gauge at a time. They are not scaled to sum to 1.
/// Interpolation, calibration and the baseline of gap filling all take them from here.
namespace isohyet {

/// d^-power (Chang, Lo and Yu 2006, Eq. 1).
struct IdwWeights {
  static const MethodParameter& power_parameter();
  /// Throws InputError.
  static IdwWeights from(const Parameters& parameters) { return {power_parameter().number_in(parameters)}; }

  /// A gauge at the target outweighs all others, unless the power is 0.
  void weigh(const double* squared_distances_m2, double* weights) const;

  double power;
};

/// A grade for distance and one for height difference, joined by an operator (Chang, Lo and Yu 2005).
class FuzzyWeights {
 public:
  struct Differences {
    alignas(64) TileRow distance;
    alignas(64) TileRow height;
  };

  /// The least value of any difference or mean. The paper's 0 would give a gauge at the target's height infinite
  /// weight.
  static constexpr double kFloorM = 1;

  static const std::vector<MethodParameter>& parameters();
  /// Throws InputError.
  explicit FuzzyWeights(const Parameters& given);

  /// `reciprocal_means` are 1 over each target's mean differences from all gauges: the paper's Ave-d and Ave-h.
  void weigh(const Differences& differences_m, const Differences& reciprocal_means, double* weights) const;

 private:
  /// In the order of the parameter's options.
  enum class Operator { kRootSquares, kSum, kProduct, kMax, kMin };

  double m_;
  double n_;
  double d_close_m_;
  double h_close_m_;
  Operator operator_;
};

}  // namespace isohyet
