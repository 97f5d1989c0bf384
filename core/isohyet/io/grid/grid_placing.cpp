#include "isohyet/io/grid/grid_placing.h"

#include <cmath>

namespace isohyet {
namespace {

/// Whether the coordinate is a whole number of kilometres from `edge_km`, and less than 1300 km from it, as the cell
/// edges of RADOLAN (the German radar grid) are.
bool is_on_lattice(double coordinate_km, double edge_km) {
  return std::abs(std::remainder(coordinate_km - edge_km, 1.0)) < 0.002 && std::abs(coordinate_km - edge_km) < 1300;
}

/// Georeferences `grid` and returns true if its cells match the fixed 1 km grid of RADOLAN, the German radar product,
/// whose files state no CRS. Some files give cell corners instead of centres, so a half-cell shift is tried too.
bool georeference_radolan(Grid& grid, const Crs& given) {
  constexpr Point kCornerKm{-523.4622, -4658.645};
  const double km = 1 / grid.cell.x;
  if (std::abs(km - 1) > 1e-4 && std::abs(km - 0.001) > 1e-7) return false;
  for (const double shift : {0.0, 0.5}) {
    const Point top_left{grid.top_left.x * km + shift, grid.top_left.y * km + shift};
    if (!is_on_lattice(top_left.x, kCornerKm.x) || !is_on_lattice(top_left.y, kCornerKm.y)) continue;
    grid.crs = given.known() ? given : Crs::parse("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +R=6370040 +units=m");
    const double per_km = 1000 / grid.crs.metres_per_unit();
    grid.top_left = {top_left.x * per_km, top_left.y * per_km};
    grid.cell = {per_km, per_km};
    return true;
  }
  return false;
}

}  // namespace

bool matches_known_product_grid(Grid grid) { return georeference_radolan(grid, {}); }

Grid georeferenced_grid(Grid grid, const Crs& given, std::string& note) {
  if (!grid.crs.on_earth() && georeference_radolan(grid, given)) {
    note = "Its cells match the RADOLAN radar grid, so it is georeferenced as RADOLAN.";
  } else if (given.known()) {
    grid.crs = given;
  } else if (!grid.crs.on_earth()) {
    constexpr double kCoarsestDegrees = 5;
    // A world map's edge cells may be centred on the poles.
    const Box box = grid.bounds();
    const bool fits = box.x_min >= -185 && box.x_max <= 365 && box.y_min >= -93 && box.y_max <= 93;
    grid.crs = fits && grid.cell.x <= kCoarsestDegrees ? Crs::wgs84() : Crs();
    note = "It states no CRS, and is taken to be in longitude and latitude.";
  }
  return grid;
}

}  // namespace isohyet
