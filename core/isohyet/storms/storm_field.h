#pragma once

#include "isohyet/maps/surface_layers.h"
#include "isohyet/storms/peak_depth.h"

namespace isohyet {

/// The greatest mean depth that any window of a duration had over an area.
struct DepthOverArea {
  double depth_mm = 0;
  std::size_t first_step = 0;  ///< of the record
};

/// Each step of a storm on cells of true area, in memory.
class StormField {
 public:
  /// It covers the map, on the map's own cells if they are true to scale and few enough. `pipeline` is of the whole
  /// record; its own sums are not used.
  StormField(const Pipeline& pipeline, StormSteps storm, const SurfaceRequest& map, Progress& progress);

  const Grid& grid() const { return grid_; }
  /// Rows x columns of the grid, with NaN where no step has a value.
  Matrix<float> total_mm() const;
  /// 0, which stands for a point, and then 1, 2, 5, 10, ... km² from one cell's area to that of all cells with data.
  std::vector<double> round_areas_km2() const;
  /// For each of the areas, which rise. An area is made of the wettest cells, wherever they lie.
  std::vector<DepthOverArea> depth_area_curve(std::size_t steps, std::span<const double> areas_km2) const;

 private:
  double cell_km2() const;

  StormSteps storm_;
  Grid grid_;
  std::vector<std::size_t> cells_;  ///< the numbers of those with data
  Matrix<float> running_mm_;        ///< the rain before each step, and after the last, x `cells_`
};

/// The sum of a storm's steps as one period, to which steps with no value add nothing.
Aggregation storm_total(const TimeAxis& time, StormSteps storm);

}  // namespace isohyet
