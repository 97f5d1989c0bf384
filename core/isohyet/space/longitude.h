#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "isohyet/space/grid.h"
#include "isohyet/space/shape.h"

/// Handling of the antimeridian. Longitudes that differ by 360 degrees (a "full turn") are the same meridian, so no
/// fixed range is imposed. Outlines are kept continuous, and are shifted by whole turns to lie near the data that they
/// are compared with.
namespace isohyet {

/// The period of the x coordinate once round the Earth: 360 in degrees, or the length of the equator in a cylindrical
/// projection such as Mercator. 0 if x is not periodic.
double full_turn(const Crs& crs);

/// `x`, shifted by a multiple of the period `turn` to be nearest to `centre`. Unchanged if `turn` is 0.
inline double wrapped_near(double x, double centre, double turn) {
  return turn > 0 ? x + turn * std::round((centre - x) / turn) : x;
}

/// Whether a shape has its original edges, or was densified into short ones. Only an original edge can really span all
/// 360 degrees of longitude.
enum class Edges { kAsDrawn, kDensified };

/// Removes jumps at the antimeridian by taking each edge the short way round the Earth. A ring that circles a pole is
/// closed across that pole. Returns whether the shape changed.
bool unwrap(Shape& shape, const Crs& crs, Edges edges);

/// Shifts each polygon by a multiple of 360 degrees of longitude, or its projected length, to be nearest to `centre_x`.
void move_near(CatchmentLayer& layer, double centre_x);

/// The narrowest bounding box of `parts`, each of which may be shifted by a multiple of 360 degrees of longitude. The
/// result may extend past 180 degrees.
Box narrowest_bounds(std::vector<Box> parts, const Crs& crs);
Box narrowest_bounds(std::span<const Catchment> catchments, const Crs& crs);

/// The catchments converted to the grid's CRS, with longitudes shifted to match the grid's. A polygon that crosses the
/// edge of a world map is duplicated, so that it appears at both edges.
std::vector<Catchment> placed_on(const Grid& grid, const CatchmentLayer& layer);

}  // namespace isohyet
