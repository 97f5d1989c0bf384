#include "isohyet/space/shape.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

/// Whether reprojection split a densified shape across the edge of the map. Its edges were all short, so one that is
/// now over 5,000 km wide must jump from one side of the map to the other.
bool is_split_by_map_edge(const Shape& shape, const Crs& crs) {
  return has_edge_wider_than(shape, 5e6 / crs.metres_per_unit());
}

}  // namespace

bool has_edge_wider_than(const Shape& shape, double width) {
  const auto is_wide = [width](Point a, Point b) { return std::abs(a.x - b.x) > width; };
  return std::ranges::any_of(shape, [&](const Polygon& polygon) {
    return std::ranges::any_of(
        polygon, [&](const Ring& ring) { return std::ranges::adjacent_find(ring, is_wide) != ring.end(); });
  });
}

double signed_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    twice += (ring[i - 1].x - ring[i].x) * (ring[i - 1].y + ring[i].y - 2 * ring[0].y);
  }
  return twice / 2;
}

// The planar area of a multipolygon, less its holes. It is computed here and not by GEOS, for speed: Thiessen weights
// need the areas of clipped shapes for every gap pattern. With the copy into GEOS, an area takes 5 times as long for
// 512 vertices, and 9 times for 8.
double area(const Shape& shape) {
  double total = 0;
  for (const Polygon& polygon : shape) {
    for (std::size_t r = 0; r < polygon.size(); ++r) total += (r == 0 ? 1 : -1) * std::abs(signed_area(polygon[r]));
  }
  return total;
}

Box bounds(const Ring& ring) {
  Box box;
  for (const Point& point : ring) box.include(point);
  return box;
}

Box bounds(const Shape& shape) {
  Box box;
  for (const Polygon& polygon : shape) {
    for (const Point& point : polygon.front()) box.include(point);
  }
  return box;
}

Shape rectangle(const Box& box) {
  const Point first{box.x_min, box.y_min};
  return {{Ring{first, {box.x_max, box.y_min}, {box.x_max, box.y_max}, {box.x_min, box.y_max}, first}}};
}

Box CatchmentLayer::bounds() const {
  Box box;
  for (const Catchment& catchment : catchments) {
    if (catchment.shape.empty()) continue;
    const Box own = isohyet::bounds(catchment.shape);
    box.include({own.x_min, own.y_min});
    box.include({own.x_max, own.y_max});
  }
  return box;
}

CatchmentLayer CatchmentLayer::in(const Crs& target) const {
  const Transform transform(crs, target);
  if (transform.is_identity()) return *this;
  constexpr double kLongestEdgeM = 2000;
  CatchmentLayer result{{}, target};
  for (const Catchment& catchment : catchments) {
    Shape shape = densified(catchment.shape, kLongestEdgeM / crs.metres_per_unit());
    for (Polygon& polygon : shape) {
      for (Ring& ring : polygon) {
        transform.apply(ring);
        if (std::ranges::any_of(ring, [](const Point& point) { return is_missing(point.x); })) {
          throw InputError(
              "The outline of {} cannot be converted from {} to {}. Check that the layer's CRS is the one its "
              "coordinates are in.",
              catchment.name, crs.name(), target.name());
        }
      }
    }
    unwrap(shape, target, Edges::kDensified);
    if (!target.geographic() && is_split_by_map_edge(shape, target)) {
      throw InputError(
          "The outline of {} crosses the edge of the area that {} can map, which would split it. Choose another {}.",
          catchment.name, target.name(), setting("crs"));
    }
    result.catchments.push_back({catchment.name, std::move(shape)});
  }
  return result;
}

}  // namespace isohyet
