#pragma once

#include <optional>
#include <vector>

#include "isohyet/space/grid.h"
#include "isohyet/space/space.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// Converts the cells of grids in one CRS to locations in the coordinates used for distances to gauges (a Space), with
/// their terrain heights. Thread-safe.
class CellLocator {
 public:
  /// `terrain` may be null, and then cells have no height.
  CellLocator(const Space& space, const Crs& grid_crs, const Terrain* terrain);

  /// The centres of the window's cells, row by row. A cell that is off the Earth has a missing `x`.
  std::vector<Location> locate(const Grid& grid, const Window& window) const;
  /// The centres of the window's cells, row by row, with terrain heights looked up only where `coverage` is not 0. If
  /// `coverage` is empty, all cells get heights.
  std::vector<Location> locate_covered(const Grid& grid, const Window& window, std::span<const double> coverage) const;
  bool has_terrain() const { return terrain_ != nullptr; }

 private:
  const Space& space_;
  const Terrain* terrain_;
  Transform to_space_;
  std::optional<Transform> to_terrain_;
  double terrain_turn_ = 0;
};

}  // namespace isohyet
