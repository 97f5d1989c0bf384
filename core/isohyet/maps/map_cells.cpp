#include "isohyet/maps/map_cells.h"

#include <algorithm>
#include <cmath>

#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/longitude.h"

namespace isohyet {

MapCells::MapCells(const Interpolator& interpolator, const SurfaceRequest& request)
    : request_(request),
      locator_(interpolator.network().space(), request.grid.crs,
               interpolator.uses_heights() ? request.terrain : nullptr) {
  if (interpolator.uses_heights() && request.terrain == nullptr) {
    throw InputError("This method needs the height of the ground. {}.", pass("dem"));
  }
  if (!is_switched_on(interpolator.model().parameters, kThroughGaugesName)) return;
  // A map cell that contains a gauge is estimated at that gauge's location, or at the first one's if it contains
  // several. Choosing by their readings would make the map depend on which dates are run.
  for (const auto& [gauge, cell] : cells_of_gauges(interpolator.records(), request))
    gauge_in_cell_.emplace(cell, interpolator.network().location(gauge));
}

std::vector<Location> MapCells::locate(const Window& window) const {
  const Grid& grid = request_.grid;
  const Matrix<double> covered = request_.mask.empty() ? Matrix<double>() : coverage(request_.mask, grid, window);
  if (!covered.empty() && std::ranges::all_of(covered.values(), [](double share) { return share == 0; })) return {};
  std::vector<Location> cells = locator_.locate_covered(grid, window, covered.values());
  for (std::size_t i = 0; i < covered.values().size(); ++i) {
    if (covered.values()[i] == 0) cells[i].x = kMissing;
  }
  if (request_.ends_with_terrain) {
    for (Location& cell : cells) {
      if (cell.is_height_borrowed) cell.x = kMissing;
    }
  }
  for (std::size_t row = 0; row < window.rows && !gauge_in_cell_.empty(); ++row) {
    const std::size_t first = (window.row + row) * grid.columns + window.column;
    for (auto at = gauge_in_cell_.lower_bound(first); at != gauge_in_cell_.lower_bound(first + window.columns); ++at)
      cells[row * window.columns + at->first - first] = at->second;
  }
  return cells;
}

Targets MapCells::targets_of(std::vector<Location> cells) const {
  // When cells must reproduce their gauges' readings, a cell size of 0 makes a merged rain grid be sampled at a point,
  // as it is for a gauge, and not averaged over the cell.
  return {Targets::Kind::kCells, std::move(cells), gauge_in_cell_.empty() ? request_.grid.cell_size_m() : 0};
}

std::map<std::size_t, std::size_t> cells_of_gauges(const Records& records, const SurfaceRequest& request) {
  const Grid& grid = request.grid;
  const Transform to_grid(records.crs, grid.crs);
  const double turn = full_turn(grid.crs);
  std::map<std::size_t, std::size_t> cells;
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const Point at = to_grid(records.gauges[gauge].position);
    const double x = std::floor((wrapped_near(at.x, grid.bounds().centre().x, turn) - grid.top_left.x) / grid.cell.x);
    const double y = std::floor((grid.top_left.y - at.y) / grid.cell.y);
    if (!(x >= 0 && y >= 0 && x < static_cast<double>(grid.columns) && y < static_cast<double>(grid.rows))) continue;
    const Window cell{static_cast<std::size_t>(x), static_cast<std::size_t>(y), 1, 1};
    if (request.mask.empty() || coverage(request.mask, grid, cell)(0, 0) > 0)
      cells[gauge] = cell.row * grid.columns + cell.column;
  }
  return cells;
}

}  // namespace isohyet
