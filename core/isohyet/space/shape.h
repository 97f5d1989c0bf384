#pragma once

#include <string>
#include <vector>

#include "isohyet/space/crs.h"

namespace isohyet {

/// A closed line whose last point is its first.
using Ring = std::vector<Point>;
/// A polygon: its outer ring, followed by its holes.
using Polygon = std::vector<Ring>;
/// A multipolygon, whose parts do not overlap.
using Shape = std::vector<Polygon>;

struct Catchment {
  std::string name;
  Shape shape;
};

struct CatchmentLayer {
  std::vector<Catchment> catchments;
  Crs crs;

  Box bounds() const;
  /// The layer reprojected to `target`. Outlines stay continuous across the 180th meridian. Throws InputError if a
  /// catchment cannot be converted.
  CatchmentLayer in(const Crs& target) const;
};

/// The area of the ring: positive if the ring runs anticlockwise, and negative if clockwise.
double signed_area(const Ring& ring);
double area(const Shape& shape);
Point centroid(const Shape& shape);
Box bounds(const Ring& ring);
Box bounds(const Shape& shape);
Shape rectangle(const Box& box);
bool has_edge_wider_than(const Shape& shape, double width);

/// Adds points so that no edge is longer than `longest`, since straight edges bend in another CRS.
Shape densified(const Shape& shape, double longest);

}  // namespace isohyet
