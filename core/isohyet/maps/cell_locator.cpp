#include "isohyet/maps/cell_locator.h"
#include "isohyet/space/longitude.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace isohyet {
namespace {

using PointMapping = std::function<Location(Point)>;

std::vector<Location> map_lattice(const Transform& transform, const PointMapping& map, std::size_t columns,
                                  std::size_t rows, const std::function<Point(std::size_t, std::size_t)>& node) {
  std::vector<Point> points;
  points.reserve(columns * rows);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) points.push_back(node(column, row));
  }
  transform.apply(points);
  std::vector<Location> mapped(points.size());
  std::ranges::transform(points, mapped.begin(), map);
  return mapped;
}

Location blend(const Location& a, const Location& b, double share) {
  return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), a.z + share * (b.z - a.z)};
}

/// Removes jumps at the antimeridian from the x of `nodes`. Returns false if a node is then 10 degrees or more from the
/// first, as happens near a pole, where longitude changes too fast for linear interpolation.
bool unwrap_node_longitudes(std::span<Location> nodes, double turn) {
  const double first = nodes.front().x;
  for (Location& node : nodes) node.x = wrapped_near(node.x, first, turn);
  return std::ranges::all_of(nodes, [&](const Location& node) { return std::abs(node.x - first) < turn / 36; });
}

/// Transforms the centres of the window's cells. PROJ is far slower per cell than estimating the rain is, so small
/// cells are interpolated bilinearly between exactly transformed nodes 2 km apart, which is accurate to a few
/// centimetres. The nodes are fixed in the CRS, so separately computed parts of a map agree. `turn` is the period of
/// the transformed x if that is a longitude, and otherwise 0.
std::vector<Location> map_cells(const Grid& grid, const Window& window, const Transform& transform,
                                const PointMapping& map, double turn = 0) {
  constexpr double kNodeSpacingM = 2000;
  const auto centre = [&](std::size_t column, std::size_t row) {
    return grid.centre_of(window.column + column, window.row + row);
  };
  if (grid.cell_size_m() >= kNodeSpacingM / 2) return map_lattice(transform, map, window.columns, window.rows, centre);

  const double spacing = kNodeSpacingM / grid.crs.metres_per_unit();
  const Point low = centre(0, window.rows - 1);
  const Point high = centre(window.columns - 1, 0);
  const Point first{std::floor(low.x / spacing), std::floor(low.y / spacing)};
  const auto columns = static_cast<std::size_t>(std::floor(high.x / spacing) - first.x) + 2;
  const auto rows = static_cast<std::size_t>(std::floor(high.y / spacing) - first.y) + 2;
  std::vector<Location> nodes = map_lattice(transform, map, columns, rows, [&](std::size_t column, std::size_t row) {
    return Point{(first.x + static_cast<double>(column)) * spacing, (first.y + static_cast<double>(row)) * spacing};
  });
  if (turn > 0 && !unwrap_node_longitudes(nodes, turn))
    return map_lattice(transform, map, window.columns, window.rows, centre);

  struct Between {
    std::size_t node;
    double share;
  };
  const auto between = [spacing](double coordinate, double first_node) {
    const double node = std::floor(coordinate / spacing);
    return Between{static_cast<std::size_t>(node - first_node), coordinate / spacing - node};
  };
  std::vector<Between> across;
  for (std::size_t column = 0; column < window.columns; ++column)
    across.push_back(between(centre(column, 0).x, first.x));
  std::vector<Location> cells;
  cells.reserve(window.size());
  std::vector<Location> line(columns);
  for (std::size_t row = 0; row < window.rows; ++row) {
    const Between up = between(centre(0, row).y, first.y);
    for (std::size_t i = 0; i < columns; ++i) {
      line[i] = blend(nodes[up.node * columns + i], nodes[(up.node + 1) * columns + i], up.share);
    }
    for (const Between& at : across) cells.push_back(blend(line[at.node], line[at.node + 1], at.share));
  }
  return cells;
}

/// The fast path for cells that need no reprojection: x then depends only on the column, and y only on the row.
std::vector<Location> map_cells_in_same_crs(const Grid& grid, const Window& window, const PointMapping& map) {
  std::vector<Location> cells(window.size());
  for (std::size_t column = 0; column < window.columns; ++column) {
    cells[column] = map(grid.centre_of(window.column + column, window.row));
  }
  for (std::size_t row = 1; row < window.rows; ++row) {
    const double y = map(grid.centre_of(window.column, window.row + row)).y;
    for (std::size_t column = 0; column < window.columns; ++column) {
      cells[row * window.columns + column] = {cells[column].x, y};
    }
  }
  return cells;
}

}  // namespace

CellLocator::CellLocator(const Space& space, const Crs& grid_crs, const Terrain* terrain)
    : space_(space), terrain_(terrain), to_space_(grid_crs, space.crs()) {
  if (terrain == nullptr) return;
  to_terrain_.emplace(grid_crs, terrain->crs());
  terrain_turn_ = full_turn(terrain->crs());
}

std::vector<Location> CellLocator::locate(const Grid& grid, const Window& window) const {
  return locate_covered(grid, window, {});
}

std::vector<Location> CellLocator::locate_covered(const Grid& grid, const Window& window,
                                                  std::span<const double> coverage) const {
  const PointMapping in_space = [this](Point point) { return space_.locate(point); };
  std::vector<Location> cells = space_.planar() && to_space_.is_identity()
                                    ? map_cells_in_same_crs(grid, window, in_space)
                                    : map_cells(grid, window, to_space_, in_space);
  if (!to_terrain_) return cells;

  const PointMapping as_it_is = [](Point point) { return Location{point.x, point.y}; };
  const std::vector<Location> all_on_terrain = to_terrain_->is_identity()
                                                   ? map_cells_in_same_crs(grid, window, as_it_is)
                                                   : map_cells(grid, window, *to_terrain_, as_it_is, terrain_turn_);
  std::vector<Location*> covered;
  std::vector<Point> on_terrain;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (!coverage.empty() && coverage[i] == 0) continue;
    covered.push_back(&cells[i]);
    on_terrain.push_back({all_on_terrain[i].x, all_on_terrain[i].y});
  }
  const std::vector<double> heights = terrain_->cell_heights_m(on_terrain, grid.cell_size_m());
  for (std::size_t i = 0; i < covered.size(); ++i) {
    covered[i]->is_height_borrowed = is_missing(heights[i]);
    covered[i]->elevation_m = is_missing(heights[i]) ? terrain_->height_beside_m(on_terrain[i]) : heights[i];
  }
  if (const Terrain* ground = terrain_->true_ground()) {
    const std::vector<double> true_heights = ground->heights_m(on_terrain);
    for (std::size_t i = 0; i < covered.size(); ++i) {
      covered[i]->true_elevation_m =
          static_cast<float>(is_missing(true_heights[i]) ? ground->height_beside_m(on_terrain[i]) : true_heights[i]);
    }
  }
  return cells;
}

}  // namespace isohyet
