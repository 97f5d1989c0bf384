#pragma once

#include <cstddef>
#include <vector>

#include "isohyet/space/shape.h"
#include "isohyet/space/space.h"

namespace isohyet {

/// An area over which rain is averaged: a catchment, an elevation zone, or a single point.
struct Zone {
  /// The centres of the zone's cells, grouped into tiles: consecutive runs of at most 64 cells that lie close together.
  std::vector<Location> cells;
  /// Each grid cell's share of the area of the zone (a catchment or an elevation band). They sum to 1.
  std::vector<double> shares;
  /// The index in `cells` at which each tile (up to 64 neighbouring grid cells) starts, followed by the number of
  /// cells. Read it through first_cell(): "run" is an older word for a tile, kept for compatibility.
  std::vector<std::size_t> run_starts{0};
  /// The catchment's outline, in the CRS in which distances are measured (Space::crs), for methods such as Thiessen's
  /// that need no grid cells. Empty for an elevation zone or a point.
  Shape outline;
  bool is_point = false;

  static Zone at(const Location& point) { return {{point}, {1.0}, {0, 1}, {}, true}; }

  std::size_t tiles() const { return run_starts.size() - 1; }
  /// The index in `cells` of the first cell of a tile (a group of up to 64 neighbouring grid cells).
  /// `first_cell(tiles())` is the number of cells.
  std::size_t first_cell(std::size_t tile) const { return run_starts[tile]; }
  /// Makes the grid cells that were added since the previous call, if any, into a tile: a group of neighbouring cells
  /// that are processed together.
  void end_tile() {
    if (cells.size() > run_starts.back()) run_starts.push_back(cells.size());
  }
  /// Scales the cells' area weights, `shares`, to sum to 1, and returns what they summed to.
  double normalise() {
    double total = 0;
    for (const double share : shares) total += share;
    for (double& share : shares) share /= total;
    return total;
  }

  // Older names of tiles() and end_tile(), which count and close groups of neighbouring grid cells. They are kept for
  // compatibility with earlier releases.
  std::size_t runs() const { return tiles(); }
  void end_run() { end_tile(); }
};

}  // namespace isohyet
