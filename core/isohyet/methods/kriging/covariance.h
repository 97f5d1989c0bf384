#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// In the order of `variogram_shape_names`.
enum class VariogramShape { kExponential, kSpherical, kGaussian, kMatern };

/// One scale on which rain varies. Ranges and anisotropy mean what they do in gstat.
struct Structure {
  VariogramShape shape = VariogramShape::kExponential;
  double sill = 1;
  double range_m = 1;       ///< in the direction of the longest range
  double smoothness = 1.5;  ///< for Matérn
  double angle_deg = 0;     ///< that direction, clockwise from north
  double ratio = 1;         ///< the shortest range over the longest
  /// A metre of height difference counts as this many metres of distance.
  double height_factor = 0;

  /// Sets the anisotropy from two numbers that a search can move smoothly through none at (0, 0). Keeps the geometric
  /// mean of the ranges, and the vertical range.
  void stretch(double along_north, double along_north_east);
  Metric metric() const;
  /// From squared distances under `metric()` to correlations, in whole tile rows.
  void correlate(std::span<double> values) const;
};

/// What heights do to a covariance, besides being part of distances.
struct HeightEffect {
  /// Places outside these count as at the nearer one.
  double lowest_m = 0;
  double highest_m = 0;
  double reference_m = 0;
  /// The variance of a slope that is common to the whole network, per kilometre of height.
  double trend_variance = 0;
  /// The logarithm of the factor by which rain varies more a kilometre higher up.
  double growth = 0;
};

/// How alike rain is at two places. Only `nugget_at` counts the nugget.
struct Covariance {
  /// Only structures that are the same in every direction can follow the arc.
  Path path = Path::kStraight;
  std::vector<Structure> structures;
  std::optional<HeightEffect> heights;
  double nugget = 0;

  /// Fills a tile row for each place.
  void between(const Tile& tile, std::span<const Location> places, double* rows) const;
  /// The same for the places that `chosen` lists.
  void between(const Tile& tile, std::span<const Location> places, std::span<const std::size_t> chosen,
               double* rows) const;
  /// The covariance matrix of the places.
  Matrix<double> matrix(std::span<const Location> places) const;
  double variance(double elevation_m) const;
  double nugget_at(double elevation_m) const { return nugget * height_scale(elevation_m); }
  /// The factor on every variance at this height.
  double height_scale(double elevation_m) const;

  // A released name.
  Matrix<double> among(std::span<const Location> places) const { return matrix(places); }
};

}  // namespace isohyet
