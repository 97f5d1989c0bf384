#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "isohyet/space/grid.h"
#include "isohyet/space/shape.h"

/// Longitudes that differ by a full turn are one meridian, so no range of them is preferred: outlines are kept
/// continuous, and then moved by whole turns to whatever they are compared with.
namespace isohyet {

/// How far x runs once round the Earth: 360 in degrees, and the equator's length in a cylindrical projection such as
/// Mercator's. 0 where x does not repeat.
double full_turn(const Crs& crs);

/// `x`, moved by whole turns to be nearest to `centre`.
inline double wrapped_near(double x, double centre, double turn) {
  return turn > 0 ? x + turn * std::round((centre - x) / turn) : x;
}

/// Only an outline as it was drawn can have an edge that runs right round the Earth.
enum class Edges { kAsDrawn, kDensified };

/// Takes each edge the short way round, and closes a ring that circles a pole over that pole. Returns whether anything
/// changed.
bool unwrap(Shape& shape, const Crs& crs, Edges edges);

/// Moves each polygon by whole turns to be nearest to `centre_x`.
void move_near(CatchmentLayer& layer, double centre_x);

/// The narrowest box around `parts`, which may be moved by whole turns. It can reach past 180 degrees.
Box narrowest_bounds(std::vector<Box> parts, const Crs& crs);
Box narrowest_bounds(std::span<const Catchment> catchments, const Crs& crs);

/// The catchments in the grid's CRS, with each polygon wherever it shows on the grid: twice, if it crosses the edge of
/// a world map.
std::vector<Catchment> placed_on(const Grid& grid, const CatchmentLayer& layer);

}  // namespace isohyet
