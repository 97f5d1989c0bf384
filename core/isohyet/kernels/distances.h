#pragma once

#include <span>

#include "isohyet/kernels/tile.h"

namespace isohyet {

enum class Path { kStraight, kArc };

inline Path path_in(const Space& space) { return space.planar() ? Path::kStraight : Path::kArc; }

/// Fills `out` with the 64 squared distances from the tile's targets to `place`.
void squared_distances(const Tile& tile, const Location& place, Path path, double* out);

/// A squared distance that depends on direction and on height: a quadratic form in the differences.
struct Metric {
  double xx = 1;
  double xy = 0;
  double yy = 1;
  double heights = 0;
};

/// Fills a tile row for each place, along the straight line. Heights are not read unless the metric has a use for them.
void squared_distances(const Tile& tile, std::span<const Location> places, const Metric& metric, double* rows);

/// Splits a coordinate into a multiple of 4 m, which a float holds exactly, and the rest.
inline void split(double value, float& high, float& low) {
  // Adding and taking away a number this large rounds off everything below 4.
  constexpr double kRounder = 0x1.8p54;
  const double rounded = (value + kRounder) - kRounder;
  high = static_cast<float>(rounded);
  low = static_cast<float>(value - rounded);
}

/// Coordinates as the sum of two floats each, which keeps millimetres over a continent.
struct SplitLocation {
  explicit SplitLocation(const Location& place);
  std::array<float, 3> high;
  std::array<float, 3> low;
};

/// Fills a row of 64 for each gauge with distance^-power, times a factor for each target that keeps it in range.
/// A target at a gauge gets 1 for that gauge and 0 for the rest.
void inverse_distance_rows(const Tile& tile, std::span<const SplitLocation> gauges, Path path, double power,
                           float* out);

/// For a map of one step in a plane: `inverse_distance_rows` with power 2, multiplied at once by two rows of
/// `factors`, with the very same rounding. The first row is the gap pattern. Returns false if a target is at a gauge
/// that reported: the sums are then of no use.
bool sum_inverse_squares(const Tile& tile, std::span<const SplitLocation> gauges, const float* factors, float* sums);

}  // namespace isohyet
