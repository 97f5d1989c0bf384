#pragma once

#include "isohyet/kernels/tile.h"
#include "isohyet/methods/descriptor.h"

/// The weights of IDW and fuzzy IDW, for 64 pairs of target and gauge at a time. They are not scaled to sum to 1.
/// Interpolation, calibration and the baseline of gap filling all take them from here.
namespace isohyet {

/// Inverse distance weighting: a gauge at distance d has the weight d^-power (Chang, Lo and Yu 2006, Eq. 1).
struct IdwWeights {
  static const MethodParameter& power_parameter();
  /// Reads the power from `parameters`. Throws InputError if it is out of range.
  static IdwWeights from(const Parameters& parameters) { return {power_parameter().number_in(parameters)}; }

  /// Computes 64 weights from 64 squared distances. A gauge that coincides with the target gets a weight so large that
  /// it dominates all others, unless the power is 0.
  void weigh(const double* squared_distances_m2, double* weights) const;

  double power;
};

/// Fuzzy IDW weights: a membership grade for distance and one for height difference, combined by an operator such as
/// the product or the minimum (Chang, Lo and Yu 2005).
class FuzzyWeights {
 public:
  struct Differences {
    alignas(64) TileRow distance;
    alignas(64) TileRow height;
  };

  /// Distances, height differences and their means are clamped to at least this many metres in fuzzy IDW. Chang, Lo and
  /// Yu (2005) have no such floor, so a gauge at the target's height would get infinite weight.
  static constexpr double kFloorM = 1;

  static const std::vector<MethodParameter>& parameters();
  /// Reads the fuzzy parameters from `given`. Throws InputError for a value that is not allowed.
  explicit FuzzyWeights(const Parameters& given);

  /// Computes the fuzzy IDW weights of 64 target-gauge pairs. `reciprocal_means` holds the reciprocals of each target's
  /// mean distance and mean height difference from all gauges.
  void weigh(const Differences& differences_m, const Differences& reciprocal_means, double* weights) const;

 private:
  /// How the fuzzy membership grades for distance and height are combined. The order must match the options of the
  /// "operator" parameter.
  enum class Operator { kRootSquares, kSum, kProduct, kMax, kMin };

  double m_;
  double n_;
  double d_close_m_;
  double h_close_m_;
  Operator operator_;
};

}  // namespace isohyet
