#pragma once

#include "isohyet/maps/surface_layers.h"
#include "isohyet/storms/peak_depth.h"

namespace isohyet {

/// One point of a depth-area curve: the greatest mean depth over an area, among all windows of one duration.
struct DepthOverArea {
  double depth_mm = 0;
  std::size_t first_step = 0;  ///< the index in the record of the window's first step
};

/// A storm's rain at each step, held in memory on a grid whose cells have their true area, for depth-area analysis.
class StormField {
 public:
  /// Interpolates the storm over the map's extent. It uses the map's own grid if its CRS preserves areas and its cells
  /// are few enough to hold in memory. `pipeline` must cover the whole record, and its aggregation is ignored.
  StormField(const Pipeline& pipeline, StormSteps storm, const SurfaceRequest& map, Progress& progress);

  const Grid& grid() const { return grid_; }
  /// The storm's total rain, as rows x columns of the grid, with NaN where no step has a value.
  Matrix<float> total_mm() const;
  /// The areas for a depth-area curve: 0 for a point, and then 1, 2, 5, 10, ... km², from one cell's area up to the
  /// area of all cells with data.
  std::vector<double> round_areas_km2() const;
  /// The greatest mean depth in `steps` steps for each of `areas_km2`, which must be in ascending order. An area
  /// consists of the wettest cells, which need not be contiguous.
  std::vector<DepthOverArea> depth_area_curve(std::size_t steps, std::span<const double> areas_km2) const;

 private:
  double cell_km2() const;

  StormSteps storm_;
  Grid grid_;
  std::vector<std::size_t> cells_;  ///< the indices of the grid cells that have data
  Matrix<float> running_mm_;        ///< cumulative rain from the storm's start, as (steps + 1) x `cells_`
};

/// An Aggregation with one period, which sums the storm's steps and counts missing steps as 0.
Aggregation storm_total(const TimeAxis& time, StormSteps storm);

}  // namespace isohyet
