#include "isohyet/analysis/zone_cutter.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/earth.h"

namespace isohyet {
namespace {

constexpr std::size_t kWindowSide = 128;
constexpr std::size_t kZoneTileSide = 8;

}  // namespace

ZoneCutter::ZoneCutter(CatchmentLayer catchments, const Space& space, const Terrain* terrain, Progress& progress)
    : catchments_(std::move(catchments)), locator_(space, catchments_.crs, terrain), progress_(progress) {
  if (!is_true_to_scale(catchments_.crs, catchments_.bounds())) to_wgs84_.emplace(catchments_.crs, Crs::wgs84());
}

Zone ZoneCutter::cut(std::size_t catchment, const Grid& cells) const {
  Zone zone;
  // Part by part, since the box around scattered islands is mostly sea.
  for (const Polygon& polygon : catchments_.catchments[catchment].shape) {
    const Grid grid = cells.covering(bounds(polygon.front()));
    for (const Window& window : grid.all().split(kWindowSide, kWindowSide)) {
      progress_.advance(0);
      add_window(zone, coverage({&polygon, 1}, grid, window), grid, window);
    }
    if (zone.cells.empty()) add_window(zone, Matrix<double>(1, 1, 1e-12), grid, {0, 0, 1, 1});
  }
  if (std::ranges::any_of(zone.cells, [](const Location& cell) { return is_missing(cell.x); })) {
    throw InputError(concat("The catchment ", catchments_.catchments[catchment].name,
                            " has no place in the gauges' CRS. Check the CRS of both layers."));
  }
  zone.normalise();
  return zone;
}

void ZoneCutter::add_window(Zone& zone, Matrix<double> shares, const Grid& grid, const Window& window) const {
  if (std::ranges::all_of(shares.values(), [](double share) { return share == 0; })) return;
  if (to_wgs84_) weigh_by_true_area(shares, grid, window);
  const std::vector<Location> cells = locator_.locate_covered(grid, window, shares.values());
  for (const Window& tile : Window{0, 0, window.columns, window.rows}.split(kZoneTileSide, kZoneTileSide)) {
    for (std::size_t row = tile.row; row < tile.row + tile.rows; ++row) {
      for (std::size_t column = tile.column; column < tile.column + tile.columns; ++column) {
        if (shares(row, column) == 0) continue;
        zone.cells.push_back(cells[row * window.columns + column]);
        zone.shares.push_back(shares(row, column));
      }
    }
    zone.end_tile();
  }
}

// The scale of a projection changes slowly, so one probe serves a row of the window.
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
