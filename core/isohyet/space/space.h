#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "isohyet/space/site.h"

namespace isohyet {

/// A place in the frame of a Space, in metres, with its height above the sea.
struct Location {
  double x = 0;  ///< east, at the middle of the network
  double y = 0;  ///< north
  double z = 0;  ///< up from the tangent plane; 0 in a planar Space
  double elevation_m = kMissing;
  bool is_height_borrowed = false;  ///< from the DEM's next cells, since the one under it has no data
  /// The true height, where `elevation_m` is an average of the ground around. A float fits in the padding.
  float true_elevation_m = std::numeric_limits<float>::quiet_NaN();

  double ground_m() const { return std::isnan(true_elevation_m) ? elevation_m : true_elevation_m; }
};

inline constexpr double kEarthRadiusM = 6'371'008.8;

inline double squared_chord(const Location& a, const Location& b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

inline Box bounds(std::span<const Location> places) {
  Box box;
  for (const Location& place : places) box.include({place.x, place.y});
  return box;
}

/// Measures true metres around a gauge network. Where the gauges' CRS is within 1% of true scale, distances are
/// planar in it, so that results match other tools. Otherwise places lie on the ellipsoid, and a distance is the
/// arc over the chord between them.
class Space {
 public:
  Space(std::span<const Site> gauges, const Crs& crs);

  bool planar() const { return planar_; }
  /// The CRS that `locate` takes: the gauges' own if planar, else WGS 84.
  const Crs& crs() const { return crs_; }
  Location locate(Point point) const;
  /// Throws InputError for a site that cannot be converted from `crs`.
  std::vector<Location> locate(std::span<const Site> sites, const Crs& crs) const;
  /// The inverse of `locate`.
  Point position(const Location& place) const;

  double distance_m(const Location& a, const Location& b) const;
  /// The straight line, which nearest-gauge searches use, under an arc of this length.
  double chord_m(double distance_m) const;

 private:
  bool planar_;
  Crs crs_;
  Point origin_;
  std::array<Location, 3> axes_;  ///< east, north and up, in Earth-centred coordinates
  Location centre_;
  double metres_per_unit_ = 1;
};

}  // namespace isohyet
