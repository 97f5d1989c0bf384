#include "isohyet/space/longitude.h"

#include <algorithm>
#include <array>

namespace isohyet {
namespace {

// A quarter of the Earth's circumference. Anything narrower cannot jump across the antimeridian, so most layers skip
// the slower lookup of their CRS's 360-degree width (full_turn).
constexpr double kQuarterTurnM = 10'000'000;

Polygon shifted(Polygon polygon, double by) {
  for (Ring& ring : polygon) {
    for (Point& point : ring) point.x += by;
  }
  return polygon;
}

Polygon moved_near(Polygon polygon, double centre_x, double turn) {
  const double own = bounds(polygon.front()).centre().x;
  return shifted(std::move(polygon), wrapped_near(0, centre_x - own, turn));
}

Ring continuous(const Ring& ring, double turn, bool keeps_whole_parallels) {
  Ring result = ring;
  const Box box = bounds(ring);
  double offset = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const double step = ring[i].x - ring[i - 1].x;
    // On a world map, a latitude band or polar cap has a top or bottom edge 360 degrees long, which is not a jump
    // across the antimeridian.
    const bool is_rim = box.height() > 1e-9 * turn && (ring[i].y == box.y_min || ring[i].y == box.y_max);
    const bool is_kept = keeps_whole_parallels && is_rim && std::abs(step) == turn && ring[i].y == ring[i - 1].y;
    if (std::abs(step) > turn / 2 && !is_kept) offset -= turn * std::round(step / turn);
    result[i].x += offset;
  }
  return result;
}

Ring unwrapped_ring(const Ring& ring, double turn, bool reaches_poles, Edges edges) {
  Ring result = continuous(ring, turn, edges == Edges::kAsDrawn);
  if (result.front() != result.back()) result = continuous(ring, turn, false);
  if (result.front() == result.back()) return result;
  if (!reaches_poles) return ring;
  const double pole = std::copysign(turn / 4, bounds(ring).centre().y);
  const Point first = result.front();
  const Point last = result.back();
  result.insert(result.end(), {{last.x, pole}, {first.x, pole}, first});
  return result;
}

}  // namespace

double full_turn(const Crs& crs) {
  if (crs.geographic()) return 360 / crs.degrees_per_unit();
  const std::string projection = crs.projection_name();
  const auto mentions = [&projection](const char* word) { return projection.find(word) != std::string::npos; };
  if (mentions("Transverse") || !(mentions("Mercator") || mentions("Cylindrical") || mentions("Equirectangular"))) {
    return 0;
  }
  // Test whether the projection is cylindrical, by projecting two longitudes at two latitudes: their difference in x
  // must be the same at both.
  const Crs base = crs.unprojected();
  std::array<Point, 4> probes{{{0.25, 0}, {0.75, 0}, {0.25, 40}, {0.75, 40}}};
  Transform(base, crs).apply(probes);
  const double step = probes[1].x - probes[0].x;
  const bool is_cylindrical = std::abs(probes[3].x - probes[2].x - step) < 1e-9 * step;
  return is_cylindrical ? 2 * step * 360 / base.degrees_per_unit() : 0;
}

bool unwrap(Shape& shape, const Crs& crs, Edges edges) {
  if (!has_edge_wider_than(shape, kQuarterTurnM / crs.metres_per_unit())) return false;
  const double turn = full_turn(crs);
  if (turn == 0) return false;
  const Shape before = shape;
  for (Polygon& polygon : shape) {
    for (Ring& ring : polygon) {
      ring = unwrapped_ring(ring, turn, crs.geographic(), edges);
      ring = moved_near({ring}, bounds(polygon.front()).centre().x, turn).front();
    }
  }
  return shape != before;
}

void move_near(CatchmentLayer& layer, double centre_x) {
  const double turn = full_turn(layer.crs);
  for (Catchment& catchment : layer.catchments) {
    for (Polygon& polygon : catchment.shape) polygon = moved_near(std::move(polygon), centre_x, turn);
  }
}

Box narrowest_bounds(std::vector<Box> parts, const Crs& crs) {
  Box plain;
  for (const Box& part : parts) {
    plain.include({part.x_min, part.y_min});
    plain.include({part.x_max, part.y_max});
  }
  const double turn = plain.width() * crs.metres_per_unit() > kQuarterTurnM ? full_turn(crs) : 0;
  if (turn == 0 || plain.width() <= turn / 2) return plain;

  for (Box& part : parts) {
    const double by = wrapped_near(0, -part.x_min, turn);
    part.x_min += by;
    part.x_max += by;
  }
  std::ranges::sort(parts, {}, &Box::x_min);
  // The narrowest bounding box leaves out the widest gap in longitude between the boxes in `parts`. Use it only if it
  // is a quarter narrower than the plain bounding box, or a world-wide extent would be shifted for no gain.
  double reach = std::ranges::max(parts, {}, &Box::x_max).x_max - turn;
  Box narrowest = plain;
  for (const Box& part : parts) {
    if (reach + turn - part.x_min < std::min(narrowest.width(), 0.75 * plain.width())) {
      narrowest = {part.x_min, reach + turn, plain.y_min, plain.y_max};
    }
    reach = std::max(reach, part.x_max);
  }
  return narrowest;
}

Box narrowest_bounds(std::span<const Catchment> catchments, const Crs& crs) {
  std::vector<Box> parts;
  for (const Catchment& catchment : catchments) {
    for (const Polygon& polygon : catchment.shape) parts.push_back(bounds(polygon.front()));
  }
  return narrowest_bounds(std::move(parts), crs);
}

std::vector<Catchment> placed_on(const Grid& grid, const CatchmentLayer& layer) {
  CatchmentLayer placed = layer.in(grid.crs);
  const double turn = full_turn(grid.crs);
  if (turn == 0) return std::move(placed.catchments);
  const Box map = grid.bounds();
  move_near(placed, map.centre().x);
  for (Catchment& catchment : placed.catchments) {
    Shape copies;
    for (const Polygon& polygon : catchment.shape) {
      const Box box = bounds(polygon.front());
      if (box.x_min + turn < map.x_max) copies.push_back(shifted(polygon, turn));
      if (box.x_max - turn > map.x_min) copies.push_back(shifted(polygon, -turn));
    }
    catchment.shape.insert(catchment.shape.end(), copies.begin(), copies.end());
  }
  return std::move(placed.catchments);
}

}  // namespace isohyet
