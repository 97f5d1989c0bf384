#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "isohyet/space/site.h"

namespace isohyet {

/// A position in metres, in a Cartesian frame centred on the gauge network (see Space), with its elevation above sea
/// level.
struct Location {
  double x = 0;  ///< east of the centre of the gauge network
  double y = 0;  ///< north of the centre of the gauge network
  /// Up from the plane tangent to the Earth at the centre of the gauge network; 0 if distances are measured in a
  /// projected CRS.
  double z = 0;
  double elevation_m = kMissing;
  /// Whether the elevation came from neighbouring DEM cells, because the cell under this position has no data.
  bool is_height_borrowed = false;
  /// The unsmoothed elevation, if `elevation_m` is an average over the surrounding terrain; otherwise NaN. It is a
  /// float so that it fits in the struct's padding.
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

/// A local coordinate frame for measuring ground distances around a gauge network. If the gauges' CRS is within 1% of
/// true scale, distances are planar in that CRS, so that results match other tools. Otherwise positions lie on the
/// ellipsoid, and a distance is the great-circle arc that corresponds to the 3-D chord between them.
class Space {
 public:
  Space(std::span<const Site> gauges, const Crs& crs);

  bool planar() const { return planar_; }
  /// The CRS in which points must be given to `locate`: the gauges' own if it is true to scale, and otherwise WGS 84.
  const Crs& crs() const { return crs_; }
  Location locate(Point point) const;
  /// The locations of the sites, with their elevations. Throws InputError if a site cannot be converted from `crs`.
  std::vector<Location> locate(std::span<const Site> sites, const Crs& crs) const;
  /// Converts a position in the gauge network's local frame, in metres, back to coordinates in `crs()`. It is the
  /// inverse of `locate`.
  Point position(const Location& place) const;

  double distance_m(const Location& a, const Location& b) const;
  /// Converts a distance along the Earth's surface to the straight-line chord, which nearest-gauge searches use.
  double chord_m(double distance_m) const;

 private:
  bool planar_;
  Crs crs_;
  Point origin_;
  /// Unit vectors east, north and up at the centre of the gauge network, in Earth-centred coordinates.
  std::array<Location, 3> axes_;
  Location centre_;
  double metres_per_unit_ = 1;
};

}  // namespace isohyet
