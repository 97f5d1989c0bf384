#pragma once

#include <atomic>

#include "isohyet/merging/merge_model.h"
#include "isohyet/pipeline/step_sweep.h"

namespace isohyet {

/// A gauge record, with a rain grid's values (raw, smoothed and lagged, as listed in kGridTerms) at each gauge and
/// step.
struct GriddedRecords {
  /// Reads the rain grid's values at every gauge and step. `records` must outlive this.
  static GriddedRecords read(const Records& records, const GridSteps& grid, Progress& progress);

  const Records& records;
  GridSteps grid;
  GridSamples at_gauges;
};

/// Throws InputError if this way of merging a rain grid with the gauges does not suit the interpolation method, or the
/// kind of grid (climatology or time series).
void check_merge(const MergeModel& merge, const Interpolator& interpolator, const GridSteps& grid);

/// Merges a rain grid into the estimates of any interpolation method. Thread-safe.
///
/// The method interpolates the grid's values at the gauges in the same way as the readings, so steps with one gap
/// pattern still share their weights. MergeModel then combines the two interpolated values with the grid's own value.
class Merger : public StepCorrection {
 public:
  /// `interpolator` must be built on `data.records`, and must outlive this. Throws InputError if `model` does not suit
  /// the interpolation method or the rain grid.
  Merger(const MergeModel& model, const Interpolator& interpolator, const GriddedRecords& data, Progress& progress);

  const MergeModel& model() const { return model_; }
  const Interpolator& interpolator() const { return interpolator_; }
  const GridSteps& grid() const { return grid_; }

  Batch prepare(const Method& method, std::span<const std::size_t> steps, const Targets& targets) const override;
  void correct_zones(std::span<const Zone> zones, const CatchmentLayer* outlines, Matrix<double>& rain_mm,
                     Progress& progress) const override;
  /// The rain from the gauges and the rain grid merged, as steps x points. `samples` holds the grid's values at the
  /// points, so no file is read.
  Matrix<double> at_points(std::span<const Location> points, const GridSamples& samples, Progress& progress) const;

  /// Logs how many estimates so far used the gauges alone for lack of grid data, and at how many steps the slope of the
  /// external drift on the rain grid was limited or dropped.
  void report(Progress& progress) const;

 private:
  class AtSampledPoints;
  class ZoneMeans;
  /// A function that combines the gauge and grid values (MergeTerms) at up to 64 targets (a tile), and writes the
  /// merged rain to `rain_mm`. `row` indexes the steps that are being processed together.
  using TileRule =
      std::function<void(std::size_t row, const TargetTile&, std::span<const MergeTerms>, double* rain_mm)>;
  /// The rain grid's value (the weighted sum of its smoothed and lagged versions), with a row for each step being
  /// processed and a column for each place.
  using GridValues = std::shared_ptr<const Matrix<double>>;

  /// The rain at a target from the gauges and the rain grid merged. The grid has data for the fraction `cover` of the
  /// target, and the gauge-only estimate is used for the rest.
  double merged_mm(std::size_t step, const MergeTerms& terms, double cover = 1) const;
  Footprints footprints_of(const Targets& targets) const;
  GridSamples sample_grid(std::span<const std::size_t> steps, const Footprints& places) const;
  Batch prepare(const Method& method, std::span<const std::size_t> steps, GridValues grid_mm, TileRule rule) const;
  Batch prepare_places(const Method& method, std::span<const std::size_t> steps, const GridSamples& samples) const;
  /// Adds to the counts of estimates made, and of those that lacked usable grid data, which `report` logs.
  void count(std::size_t values, std::size_t without_grid) const;

  const Interpolator& interpolator_;
  MergeModel model_;
  GridSteps grid_;
  std::vector<StepAdjustment> adjustments_;
  Records at_gauges_;  ///< the rain grid's value, or the gauge/grid ratio, at each step and gauge
  mutable std::atomic<std::size_t> values_{0};
  mutable std::atomic<std::size_t> without_grid_{0};
};

/// Leave-one-out estimates of each reading, from the gauges alone and merged with a rain grid, as steps x gauges.
struct LeftOutMerge {
  LeftOutMerge(const MergeModel& merge, const Model& model, const GriddedRecords& data, Progress& progress);

  Matrix<double> gauges_mm;  ///< the estimates from the other gauges alone, without the rain grid
  Matrix<double> merged_mm;
};

}  // namespace isohyet
