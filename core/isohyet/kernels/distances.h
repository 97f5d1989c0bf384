#pragma once

#include <span>

#include "isohyet/kernels/tile.h"

namespace isohyet {

/// How distance is measured: along the straight line, or along the great circle.
enum class Path { kStraight, kArc };

inline Path path_in(const Space& space) { return space.planar() ? Path::kStraight : Path::kArc; }

/// Fills `out` with the squared distances to `place` from each of the tile's 64 targets (the places to estimate).
void squared_distances(const Tile& tile, const Location& place, Path path, double* out);

/// The coefficients of a squared distance that depends on direction and on height: a quadratic form in two places'
/// differences in x, y and height.
struct Metric {
  double xx = 1;
  double xy = 0;
  double yy = 1;
  double heights = 0;
};

/// For each place, fills a row of `rows` with its 64 squared straight-line distances to the tile's targets, under
/// `metric`. Heights are read only if `metric.heights` is not 0.
void squared_distances(const Tile& tile, std::span<const Location> places, const Metric& metric, double* rows);

/// Splits a coordinate into a multiple of 4 m, which a float holds exactly, and the rest.
inline void split(double value, float& high, float& low) {
  // Adding and then subtracting 1.5 * 2^54 rounds a double to the nearest multiple of 4.
  constexpr double kRounder = 0x1.8p54;
  const double rounded = (value + kRounder) - kRounder;
  high = static_cast<float>(rounded);
  low = static_cast<float>(value - rounded);
}

/// A location with each coordinate stored as the sum of two floats, which keeps millimetre precision across a
/// continent.
struct SplitLocation {
  explicit SplitLocation(const Location& place);
  std::array<float, 3> high;
  std::array<float, 3> low;
};

/// For each gauge, fills a row of `out` with its unnormalised inverse-distance weights, distance^-power, at the 64
/// targets. A target's weights may share a scale factor that prevents overflow and underflow. A target that coincides
/// with a gauge gets 1 for that gauge and 0 for the rest.
void inverse_distance_rows(const Tile& tile, std::span<const SplitLocation> gauges, Path path, double power,
                           float* out);

/// Fast path for a map of one time step by IDW with power 2, in planar coordinates. `factors` has two rows over the
/// gauges: 1 or 0 for whether each reported, then the readings. `sums` gets two rows of 64: each target's sum of
/// weights, then its weighted sum of readings, rounded exactly as with `inverse_distance_rows`. Returns false, with
/// `sums` invalid, if a target coincides with a gauge that reported.
bool sum_inverse_squares(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors, float* sums);

}  // namespace isohyet
