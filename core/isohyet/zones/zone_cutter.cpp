#include "isohyet/zones/zone_cutter.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "isohyet/base/text.h"
#include "isohyet/kernels/tile.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/earth.h"

namespace isohyet {
namespace {

constexpr std::size_t kWindowSide = 128;

struct CellIndex {
  std::uint8_t row;
  std::uint8_t column;
};

/// Reorders the cells so that each consecutive run of 64 (a tile) is compact, by recursive bisection across the longer
/// side, as in a k-d tree. Fixed square tiles would be a third empty in a small catchment.
void order_in_tiles(std::span<CellIndex> cells) {
  if (cells.size() <= kTileSize) return;
  const auto [top, bottom] = std::ranges::minmax(cells, {}, &CellIndex::row);
  const auto [left, right] = std::ranges::minmax(cells, {}, &CellIndex::column);
  const bool is_wide = right.column - left.column > bottom.row - top.row;
  // Sort the cells by column or row, along the longer side of their bounding box. A counting sort is stable, so the
  // order is the same on every platform.
  const auto line_of = [is_wide](CellIndex cell) { return is_wide ? cell.column : cell.row; };
  std::array<std::size_t, kWindowSide + 1> starts{};
  for (const CellIndex cell : cells) ++starts[line_of(cell) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const CellIndex cell : std::vector(cells.begin(), cells.end())) cells[starts[line_of(cell)]++] = cell;
  const std::size_t half = (cells.size() + kTileSize - 1) / kTileSize / 2 * kTileSize;
  order_in_tiles(cells.first(half));
  order_in_tiles(cells.subspan(half));
}

}  // namespace

ZoneCutter::ZoneCutter(CatchmentLayer catchments, const Space& space, const Terrain* terrain, Progress& progress)
    : catchments_(std::move(catchments)), locator_(space, catchments_.crs, terrain), progress_(progress) {
  if (!is_true_to_scale(catchments_.crs, catchments_.bounds())) to_wgs84_.emplace(catchments_.crs, Crs::wgs84());
}

Zone ZoneCutter::cut(std::size_t catchment, const Grid& cells) const {
  Zone zone;
  // Cut each polygon separately, because the bounding box of scattered islands is mostly empty.
  for (const Polygon& polygon : catchments_.catchments[catchment].shape) {
    const Grid grid = cells.covering(bounds(polygon.front()));
    for (const Window& window : grid.all().split(kWindowSide, kWindowSide)) {
      progress_.advance(0);
      add_window(zone, coverage({&polygon, 1}, grid, window), grid, window);
    }
    if (zone.cells.empty()) add_window(zone, Matrix<double>(1, 1, 1e-12), grid, {0, 0, 1, 1});
  }
  if (std::ranges::any_of(zone.cells, [](const Location& cell) { return is_missing(cell.x); })) {
    throw InputError("The catchment {} cannot be converted to the gauges' CRS. Check the CRS of both layers.",
                     catchments_.catchments[catchment].name);
  }
  zone.normalise();
  return zone;
}

void ZoneCutter::add_window(Zone& zone, Matrix<double> shares, const Grid& grid, const Window& window) const {
  if (std::ranges::all_of(shares.values(), [](double share) { return share == 0; })) return;
  if (to_wgs84_) weigh_by_true_area(shares, grid, window);
  const std::vector<Location> cells = locator_.locate_covered(grid, window, shares.values());
  std::vector<CellIndex> covered;
  for (std::size_t row = 0; row < window.rows; ++row) {
    for (std::size_t column = 0; column < window.columns; ++column) {
      if (shares(row, column) != 0)
        covered.push_back({static_cast<std::uint8_t>(row), static_cast<std::uint8_t>(column)});
    }
  }
  order_in_tiles(covered);
  for (std::size_t i = 0; i < covered.size(); ++i) {
    zone.cells.push_back(cells[covered[i].row * window.columns + covered[i].column]);
    zone.shares.push_back(shares(covered[i].row, covered[i].column));
    if ((i + 1) % kTileSize == 0) zone.end_tile();
  }
  zone.end_tile();
}

// Multiplies each cell's coverage by its true area on the ground. A projection's scale changes slowly, so the area is
// computed at the two ends of each row and interpolated between them.
void ZoneCutter::weigh_by_true_area(Matrix<double>& shares, const Grid& grid, const Window& window) const {
  std::vector<Point> probes;
  for (std::size_t row = 0; row < window.rows; ++row) {
    probes.push_back(grid.centre_of(window.column, window.row + row));
    probes.push_back(grid.centre_of(window.column + window.columns, window.row + row));
  }
  const std::vector<double> areas = true_areas_m2(probes, grid.cell, *to_wgs84_);
  for (std::size_t row = 0; row < window.rows; ++row) {
    const double slope = (areas[2 * row + 1] - areas[2 * row]) / static_cast<double>(window.columns);
    for (std::size_t column = 0; column < window.columns; ++column) {
      shares(row, column) *= areas[2 * row] + slope * static_cast<double>(column);
    }
  }
}

}  // namespace isohyet
