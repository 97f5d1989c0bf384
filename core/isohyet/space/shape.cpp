#include "isohyet/space/shape.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"

namespace isohyet {

double signed_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    twice += (ring[i - 1].x - ring[i].x) * (ring[i - 1].y + ring[i].y - 2 * ring[0].y);
  }
  return twice / 2;
}

double area(const Shape& shape) {
  double total = 0;
  for (const Polygon& polygon : shape) {
    for (std::size_t r = 0; r < polygon.size(); ++r) total += (r == 0 ? 1 : -1) * std::abs(signed_area(polygon[r]));
  }
  return total;
}

Point centroid(const Shape& shape) {
  const Point origin = bounds(shape).centre();
  Point moment;
  for (const Polygon& polygon : shape) {
    for (std::size_t r = 0; r < polygon.size(); ++r) {
      const Ring& ring = polygon[r];
      const double sign = (signed_area(ring) > 0) == (r == 0) ? 1 : -1;
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point a{ring[i - 1].x - origin.x, ring[i - 1].y - origin.y};
        const Point b{ring[i].x - origin.x, ring[i].y - origin.y};
        const double cross = sign * (a.x * b.y - b.x * a.y);
        moment.x += (a.x + b.x) * cross;
        moment.y += (a.y + b.y) * cross;
      }
    }
  }
  const double scale = 6 * area(shape);
  return {origin.x + moment.x / scale, origin.y + moment.y / scale};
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

Shape densified(const Shape& shape, double longest) {
  constexpr double kMostPieces = 1000;
  Shape result = shape;
  for (Polygon& polygon : result) {
    for (Ring& ring : polygon) {
      Ring dense{ring.front()};
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point step{ring[i].x - ring[i - 1].x, ring[i].y - ring[i - 1].y};
        const int pieces = static_cast<int>(std::min(kMostPieces, std::ceil(std::hypot(step.x, step.y) / longest)));
        for (int piece = 1; piece < pieces; ++piece) {
          dense.push_back({ring[i - 1].x + step.x * piece / pieces, ring[i - 1].y + step.y * piece / pieces});
        }
        dense.push_back(ring[i]);
      }
      ring = std::move(dense);
    }
  }
  return result;
}

Box CatchmentLayer::bounds() const {
  Box box;
  for (const Catchment& catchment : catchments) {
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
          throw InputError(concat("The outline of ", catchment.name, " cannot be converted from ", crs.name(), " to ",
                                  target.name(), ". Check that the layer's CRS is the one its coordinates are in."));
        }
      }
    }
    result.catchments.push_back({catchment.name, std::move(shape)});
  }
  return result;
}

}  // namespace isohyet
