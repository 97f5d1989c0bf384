#pragma once

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/maps/cell_locator.h"
#include "isohyet/space/shape.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// Discretises catchments into grid cells, each weighted by the area of it that the catchment covers. Thread-safe.
class ZoneCutter {
 public:
  /// Catchments will be cut into grid cells in their own CRS. `terrain` gives the cells' heights, and may be null.
  ZoneCutter(CatchmentLayer catchments, const Space& space, const Terrain* terrain, Progress& progress);

  Grid cells_of_size(double size_m) const { return Grid::aligned(catchments_.crs, {0, 0, 0, 0}, size_m); }
  /// Cuts one catchment into cells with the size and alignment of `cells`, whose own extent does not matter.
  Zone cut(std::size_t catchment, const Grid& cells) const;

 private:
  void add_window(Zone& zone, Matrix<double> shares, const Grid& grid, const Window& window) const;
  void weigh_by_true_area(Matrix<double>& shares, const Grid& grid, const Window& window) const;

  CatchmentLayer catchments_;
  CellLocator locator_;
  Progress& progress_;
  std::optional<Transform> to_wgs84_;
};

}  // namespace isohyet
