#pragma once

#include <span>

#include "isohyet/space/space.h"

namespace isohyet {

/// Earth-centred coordinates of a point on the WGS 84 ellipsoid, given in degrees.
Location earth_centred(Point lon_lat);
/// The longitude and latitude, in degrees, of an Earth-centred point on the ellipsoid: the inverse of earth_centred().
Point lon_lat_of(const Location& on_ellipsoid);

/// The middle of points given in degrees, also where they straddle the 180th meridian or surround a pole.
Point middle_of(std::span<const Point> lon_lat);

/// Whether lengths in `crs` are within 1% of true, in every direction, all over `box`.
bool is_true_to_scale(const Crs& crs, const Box& box);

/// A projected CRS for the points: the UTM zone at their centre, or a Lambert azimuthal equal-area projection if they
/// spread too far for one zone.
Crs local_projection(std::span<const Point> lon_lat);

/// The area on the ellipsoid of a small rectangle around each point. `size` is its width and height in the points' CRS.
std::vector<double> true_areas_m2(std::span<const Point> centres, Point size, const Transform& to_wgs84);

}  // namespace isohyet
