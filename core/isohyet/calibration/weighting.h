#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/methods/model.h"
#include "isohyet/methods/network.h"
#include "isohyet/records/gap_patterns.h"

/// The weights of `idw` and `fuzzy` between gauges, with all that does not depend on the parameters worked out
/// beforehand. A test holds them equal to the methods' own.
namespace isohyet {

/// Past this, weights would leave the range of a double.
inline constexpr double kLargestCalibratedExponent = 20;

inline constexpr std::array<const char*, 5> kCalibratedOperators = {"root-squares", "sum", "product", "max", "min"};

/// One gauge's view of the others that it may be estimated from, nearest first.
struct Surroundings {
  /// Keeps only as many neighbours as `neighbourhood` can reach under one of the gap patterns in `groups`.
  Surroundings(const Network& network, std::size_t target, const Neighbourhood& neighbourhood,
               std::span<const StepGroup> groups);

  std::size_t gauge;
  std::vector<std::uint32_t> neighbours;
  /// To each neighbour, padded with ones to a length that the vector kernels take.
  std::vector<double> distances_m;
  std::vector<double> height_gaps_m;
  double mean_distance_m = 1;
  double mean_height_gap_m = 1;
  std::size_t coincident = 0;  ///< so many of the first neighbours stand on the gauge itself
  std::size_t readings = 0;    ///< that have a neighbour to be estimated from
};

class Weighting {
 public:
  /// `parameters` is a whole set for `idw` (it has `power`) or for `fuzzy`. Throws InputError.
  explicit Weighting(const Parameters& parameters);

  /// Sets `by_gauge` for each of the neighbours. The weights are not scaled to sum to 1.
  void weigh(const Surroundings& around, std::span<double> by_gauge) const;

 private:
  /// The operators in the order of kCalibratedOperators, then `idw`.
  enum class Rule { kRootSquares, kSum, kProduct, kMax, kMin, kDistanceOnly };

  void join(std::span<double> by_distance, std::span<const double> by_height) const;

  Rule rule_ = Rule::kDistanceOnly;
  double m_ = 0;
  double n_ = 0;
  double d_close_m_ = 0;
  double h_close_m_ = 0;
};

}  // namespace isohyet
