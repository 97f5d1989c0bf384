#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// The variogram models. The order must match `variogram_shape_names`.
enum class VariogramShape { kExponential, kSpherical, kGaussian, kMatern };

/// One nested structure of a variogram model. Ranges and anisotropy are defined as in gstat.
struct Structure {
  VariogramShape shape = VariogramShape::kExponential;
  double sill = 1;
  double range_m = 1;       ///< the range along the major axis of anisotropy
  double smoothness = 1.5;  ///< the Matérn smoothness parameter; other shapes ignore it
  double angle_deg = 0;     ///< the direction of the longest range, clockwise from north
  double ratio = 1;         ///< the anisotropy ratio: the shortest range divided by the longest
  /// In the variogram's lag, a metre of height difference counts as this many metres of distance.
  double height_factor = 0;

  /// Sets the anisotropy's angle and ratio from two unconstrained numbers, which an optimiser can vary smoothly through
  /// isotropy at (0, 0). The geometric mean of the horizontal ranges, and the vertical range, are preserved.
  void stretch(double along_north, double along_north_east);
  Metric metric() const;
  /// Replaces squared distances, measured with `metric()`, by correlations. The length must be a multiple of 64.
  void correlate(std::span<double> values) const;
};

/// The effects of height on a covariance, other than through distance: a random linear trend with height, and a
/// variance that changes with height.
struct HeightEffect {
  /// Heights are clamped to the range `lowest_m` to `highest_m`, so that their effects on the covariance are not
  /// extrapolated beyond it.
  double lowest_m = 0;
  double highest_m = 0;
  double reference_m = 0;
  /// The prior variance of the network-wide slope of rain against height, with height in kilometres.
  double trend_variance = 0;
  /// The standard deviation of rain is multiplied by exp(growth) for each kilometre of height.
  double growth = 0;
};

/// A spatial covariance model for rain: nested structures, optional height effects and a nugget. Of its functions, only
/// `nugget_at` includes the nugget.
struct Covariance {
  /// Whether distances are straight lines or great circles. Structures with anisotropy or a height factor always use
  /// straight lines.
  Path path = Path::kStraight;
  std::vector<Structure> structures;
  std::optional<HeightEffect> heights;
  double nugget = 0;

  /// For each place, fills a row of `rows` with its covariances with the tile's 64 targets.
  void between(const Tile& tile, std::span<const Location> places, double* rows) const;
  /// For each index in `chosen`, fills a row of `rows` with the covariances of that place with the tile's 64 targets.
  void between(const Tile& tile, std::span<const Location> places, std::span<const std::size_t> chosen,
               double* rows) const;
  /// The covariance matrix of the places.
  Matrix<double> matrix(std::span<const Location> places) const;
  double variance(double elevation_m) const;
  double nugget_at(double elevation_m) const { return nugget * height_scale(elevation_m); }
  /// The factor by which the variance of rain, nugget included, is multiplied at this height; 1 if heights are not
  /// used.
  double height_scale(double elevation_m) const;

  // The former name of `matrix`, kept for backward compatibility.
  Matrix<double> among(std::span<const Location> places) const { return matrix(places); }
};

}  // namespace isohyet
