#include "isohyet/space/voronoi.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace isohyet {
namespace {

double squared_planar_distance(Point a, Point b) { return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }

std::vector<std::size_t> nearest_first(std::span<const Point> sites, Point from) {
  std::vector<std::size_t> order(sites.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, [&](std::size_t site) { return squared_planar_distance(sites[site], from); });
  return order;
}

/// Clips the ring to a half-plane (Sutherland-Hodgman). The boundary passes through `through`, and the side to which
/// the normal `outward` points is removed. A concave ring may come out with edges that double back, which does not
/// change its signed area.
void cut(Ring& ring, Point through, Point outward) {
  const auto beyond = [&](Point point) {
    return (point.x - through.x) * outward.x + (point.y - through.y) * outward.y;
  };
  if (std::ranges::all_of(ring, [&](Point point) { return beyond(point) <= 0; })) return;
  Ring kept;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point a = ring[i - 1];
    const Point b = ring[i];
    const double a_beyond = beyond(a);
    const double b_beyond = beyond(b);
    if (a_beyond <= 0) kept.push_back(a);
    if (a_beyond * b_beyond < 0) {
      const double along = a_beyond / (a_beyond - b_beyond);
      kept.push_back({a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)});
    }
  }
  if (kept.size() < 3) {
    kept.clear();
  } else {
    kept.push_back(kept.front());
  }
  ring = std::move(kept);
}

}  // namespace

VoronoiCells::VoronoiCells(Shape shape, std::vector<Point> sites)
    : shape_(std::move(shape)),
      box_(bounds(shape_)),
      sites_(std::move(sites)),
      from_centre_(nearest_first(sites_, box_.centre())),
      neighbours_(sites_.size()),
      cached_cells_(sites_.size()) {}

std::vector<std::size_t> VoronoiCells::candidates(std::span<const std::uint8_t> reported) const {
  // Find the reporting sites whose Voronoi cells may reach the shape's bounding box. A site farther from the box's
  // centre than the nearest one, by more than the box's diagonal, cannot: every point of the box is closer to that
  // nearest site.
  std::vector<std::size_t> found;
  double reach = 0;
  for (const std::size_t site : from_centre_) {
    if (reported[site] == 0) continue;
    const double distance = std::sqrt(squared_planar_distance(sites_[site], box_.centre()));
    if (found.empty()) reach = distance + std::hypot(box_.width(), box_.height());
    if (distance > reach) break;
    found.push_back(site);
  }
  std::ranges::sort(found);
  return found;
}

Ring VoronoiCells::cell_outline(std::size_t site, std::span<const std::uint8_t> reported) {
  const Point own = sites_[site];
  if (neighbours_[site].empty()) neighbours_[site] = nearest_first(sites_, own);
  Ring outline = rectangle(box_)[0][0];
  for (const std::size_t other : neighbours_[site]) {
    if (other == site || reported[other] == 0) continue;
    const Point rival = sites_[other];
    if (rival == own && other < site) return {};
    double farthest = 0;
    for (const Point& corner : outline) farthest = std::max(farthest, squared_planar_distance(corner, own));
    if (outline.empty() || squared_planar_distance(rival, own) > 4 * farthest) break;
    cut(outline, {(own.x + rival.x) / 2, (own.y + rival.y) / 2}, {rival.x - own.x, rival.y - own.y});
  }
  return outline;
}

double VoronoiCells::area_inside(const Ring& convex) const {
  // The direction of a nearly zero-length edge is only rounding noise, so such edges are not used for clipping.
  const double shortest = 1e-18 * (box_.width() * box_.width() + box_.height() * box_.height());
  if (signed_area(convex) <= shortest) return 0;
  Shape inside = shape_;
  for (Polygon& polygon : inside) {
    for (Ring& ring : polygon) {
      for (std::size_t i = 1; i < convex.size(); ++i) {
        if (squared_planar_distance(convex[i], convex[i - 1]) <= shortest) continue;
        cut(ring, convex[i], {convex[i].y - convex[i - 1].y, convex[i - 1].x - convex[i].x});
      }
    }
  }
  return area(inside);
}

std::vector<VoronoiCells::Cell> VoronoiCells::cells(std::span<const std::uint8_t> reported) {
  const double negligible = 1e-13 * box_.width() * box_.height();
  std::vector<Cell> result;
  for (const std::size_t site : candidates(reported)) {
    Ring outline = cell_outline(site, reported);
    if (outline.empty()) continue;
    CachedCell& known = cached_cells_[site];
    if (known.outline != outline) known = {outline, area_inside(outline)};
    if (known.area > negligible) result.push_back({site, std::move(outline), known.area, 0});
  }
  double total = 0;
  for (const Cell& cell : result) total += cell.area;
  for (Cell& cell : result) cell.share = cell.area / total;
  return result;
}

}  // namespace isohyet
