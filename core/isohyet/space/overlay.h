#pragma once

#include <span>

#include "isohyet/space/shape.h"

/// Polygon operations, by GEOS.
namespace isohyet {

bool is_valid(const Shape& shape);
/// A valid shape that covers the area enclosed by an invalid one. Self-intersections are split, and overlapping parts
/// are merged.
Shape repaired(const Shape& shape);
Shape intersection(const Shape& a, const Shape& b);
/// For each line, its parts that lie in `shape`.
std::vector<std::vector<std::vector<Point>>> clipped(std::span<const std::vector<Point>> lines, const Shape& shape);
Shape united(std::span<const Catchment> catchments);

}  // namespace isohyet
