#include "isohyet/merging/footprints.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "isohyet/space/coverage.h"
#include "isohyet/space/earth.h"
#include "isohyet/space/longitude.h"
#include "isohyet/space/raster.h"

namespace isohyet {
namespace {

std::vector<Point> positions_in(const Transform& to_grid, const Space& space, std::span<const Location> places) {
  std::vector<Point> points(places.size());
  std::ranges::transform(places, points.begin(), [&space](const Location& place) { return space.position(place); });
  to_grid.apply(points);
  return points;
}

}  // namespace

std::span<const Footprints::Share> Footprints::Lists::of(std::size_t place) const {
  const std::size_t first = place == 0 ? 0 : ends[place - 1];
  return std::span(shares).subspan(first, ends[place] - first);
}

void Footprints::Lists::end_place(double total) {
  const std::size_t first = ends.empty() ? 0 : ends.back();
  const auto cell_of = [](const Share& share) { return std::pair(share.row, share.column); };
  std::ranges::stable_sort(std::span(shares).subspan(first), {}, cell_of);
  std::size_t kept = first;
  for (std::size_t i = first; i < shares.size();) {
    const Share cell = shares[i];
    double weight = 0;
    for (; i < shares.size() && cell_of(shares[i]) == cell_of(cell); ++i) weight += shares[i].weight;
    shares[kept++] = {cell.column, cell.row, static_cast<float>(weight / total)};
  }
  shares.resize(kept);
  ends.push_back(kept);
}

void Footprints::Lists::append(const Lists& others) {
  for (const std::size_t end : others.ends) ends.push_back(shares.size() + end);
  shares.insert(shares.end(), others.shares.begin(), others.shares.end());
}

void Footprints::append(const Footprints& others) {
  exact_.append(others.exact_);
  bilinear_.append(others.bilinear_);
}

Footprints::Footprints(const Grid& grid)
    : grid_(grid), turn_(full_turn(grid.crs)), circles_earth_(circles_earth(grid)) {
  if (!circles_earth_) centre_x_ = grid.bounds().centre().x;
}

Point Footprints::in_cells(Point point) {
  if (is_missing(centre_x_)) centre_x_ = wrapped_near(point.x, grid_.bounds().centre().x, turn_);
  // A gauge at round degrees can lie exactly on a cell's edge. Snap it, so that floating-point error does not decide
  // which cell it is in.
  const auto snapped = [](double cells) { return std::round(cells * 1e7) / 1e7; };
  return {snapped((wrapped_near(point.x, centre_x_, turn_) - grid_.top_left.x) / grid_.cell.x),
          snapped((grid_.top_left.y - point.y) / grid_.cell.y)};
}

bool Footprints::holds(double column, double row) const {
  return row >= 0 && row < static_cast<double>(grid_.rows) &&
         (circles_earth_ || (column >= 0 && column < static_cast<double>(grid_.columns)));
}

void Footprints::add_point(Point at, double weight) {
  if (!holds(at.x, at.y)) return;
  const auto add = [](Lists& lists, double column, double row, double share) {
    lists.shares.push_back(
        {static_cast<std::int32_t>(column), static_cast<std::int32_t>(row), static_cast<float>(share)});
  };
  add(exact_, std::floor(at.x), std::floor(at.y), weight);
  for (const double row : {std::floor(at.y - 0.5), std::floor(at.y + 0.5)}) {
    for (const double column : {std::floor(at.x - 0.5), std::floor(at.x + 0.5)}) {
      const double share = (1 - std::abs(at.x - 0.5 - column)) * (1 - std::abs(at.y - 0.5 - row));
      if (share > 0 && holds(column, row)) add(bilinear_, column, row, weight * share);
    }
  }
}

double Footprints::add_square(Point centre, Point half) {
  const auto overlap = [](double cell, double middle, double reach) {
    return std::min(cell + 1, middle + reach) - std::max(cell, middle - reach);
  };
  for (auto row = static_cast<int>(std::floor(centre.y - half.y)); row < centre.y + half.y; ++row) {
    for (auto column = static_cast<int>(std::floor(centre.x - half.x)); column < centre.x + half.x; ++column)
      add_point({column + 0.5, row + 0.5}, overlap(column, centre.x, half.x) * overlap(row, centre.y, half.y));
  }
  return 4 * half.x * half.y;
}

double Footprints::add_polygon(const Polygon& polygon, const Transform* to_wgs84) {
  // Grid cells are subdivided until a polygon is at least about this many cells across, so that a small polygon's
  // bilinear interpolation weights are accurate.
  constexpr double kLeastCellsAcross = 32;
  const Box box = bounds(polygon.front());
  const double across = std::max({box.width() / grid_.cell.x, box.height() / grid_.cell.y, 0.5});
  const double parts = std::ceil(kLeastCellsAcross / across);
  Grid fine = grid_;
  fine.cell = {grid_.cell.x / parts, grid_.cell.y / parts};
  fine = fine.covering(box);
  double total = 0;
  for (const Window& window : fine.all().split(kBlockSide, kBlockSide)) {
    const Matrix<double> covered = coverage({&polygon, 1}, fine, window);
    std::vector<Point> centres;
    std::vector<double> shares;
    for (std::size_t i = 0; i < window.size(); ++i) {
      if (covered.values()[i] == 0) continue;
      centres.push_back(fine.centre_of(window.column + i % window.columns, window.row + i / window.columns));
      shares.push_back(covered.values()[i]);
    }
    const std::vector<double> areas = to_wgs84 != nullptr
                                          ? true_areas_m2(centres, fine.cell, *to_wgs84)
                                          : std::vector<double>(centres.size(), fine.cell.x * fine.cell.y);
    for (std::size_t i = 0; i < centres.size(); ++i) {
      add_point(in_cells(centres[i]), shares[i] * areas[i]);
      total += shares[i] * areas[i];
    }
  }
  return total;
}

void Footprints::end_place(double total) {
  exact_.end_place(total);
  bilinear_.end_place(total);
}

Footprints Footprints::of_points(const Grid& grid, const Space& space, std::span<const Location> points,
                                 double side_m) {
  constexpr double kLeastSideInCells = 1.5;
  const double side = side_m / grid.cell_size_m();
  const bool in_degrees = grid.crs.geographic();
  Footprints result(grid);
  for (const Point& point : positions_in(Transform(space.crs(), grid.crs), space, points)) {
    double total = 1;
    if (!is_missing(point.x) && side < kLeastSideInCells) {
      result.add_point(result.in_cells(point), 1);
    } else if (!is_missing(point.x)) {
      const double narrowing = in_degrees ? std::max(0.05, std::cos(point.y * std::numbers::pi / 180)) : 1;
      total = result.add_square(result.in_cells(point), {side / 2 * grid.cell.y / grid.cell.x / narrowing, side / 2});
    }
    result.end_place(total);
  }
  return result;
}

Footprints Footprints::of_catchments(const Grid& grid, const CatchmentLayer& catchments) {
  const CatchmentLayer outlines = catchments.in(grid.crs);
  std::optional<Transform> to_wgs84;
  if (!is_true_to_scale(grid.crs, outlines.bounds())) to_wgs84.emplace(grid.crs, Crs::wgs84());
  Footprints result(grid);
  for (const Catchment& catchment : outlines.catchments) {
    double total = 0;
    for (const Polygon& polygon : catchment.shape)
      total += result.add_polygon(polygon, to_wgs84 ? &*to_wgs84 : nullptr);
    if (total == 0) result.add_point(result.in_cells(catchment.shape.front().front().front()), total = 1);
    result.end_place(total);
  }
  return result;
}

Footprints Footprints::of_zones(const Grid& grid, const Space& space, std::span<const Zone> zones) {
  const Transform to_grid(space.crs(), grid.crs);
  Footprints result(grid);
  for (const Zone& zone : zones) {
    const std::vector<Point> points = positions_in(to_grid, space, zone.cells);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (!is_missing(points[i].x)) result.add_point(result.in_cells(points[i]), zone.shares[i]);
    }
    result.end_place(1);
  }
  return result;
}

CellBox Footprints::box(std::ptrdiff_t margin) const {
  if (bilinear_.shares.empty()) return {};
  const auto [left, right] = std::ranges::minmax(bilinear_.shares, {}, &Share::column);
  const auto [top, bottom] = std::ranges::minmax(bilinear_.shares, {}, &Share::row);
  return {left.column - margin, top.row - margin, right.column - left.column + 1 + 2 * margin,
          bottom.row - top.row + 1 + 2 * margin};
}

}  // namespace isohyet
