#pragma once

#include <map>

#include "isohyet/maps/cell_locator.h"
#include "isohyet/maps/rainfall_surface.h"
#include "isohyet/pipeline/targets.h"

namespace isohyet {

/// Gives the locations at which rain is estimated for the cells of a map. Thread-safe.
class MapCells {
 public:
  /// Both arguments must outlive this object. Throws InputError if the method needs heights and there is no terrain.
  MapCells(const Interpolator& interpolator, const SurfaceRequest& request);

  /// The locations of the window's cells, row by row. A cell that is masked or off the Earth has a missing `x`, and the
  /// result is empty if all are masked. If the model must reproduce the gauges' readings exactly, a cell that contains
  /// a gauge takes that gauge's location.
  std::vector<Location> locate(const Window& window) const;
  /// Wraps cell locations from locate() as the targets at which the pipeline estimates rain.
  Targets targets_of(std::vector<Location> cells) const;
  bool has_terrain() const { return locator_.has_terrain(); }

 private:
  const SurfaceRequest& request_;
  CellLocator locator_;
  std::map<std::size_t, Location> gauge_in_cell_;
};

/// Maps the index of each gauge that is on the map to the row-major index of the cell that contains it.
std::map<std::size_t, std::size_t> cells_of_gauges(const Records& records, const SurfaceRequest& request);

}  // namespace isohyet
