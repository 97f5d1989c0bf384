#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/merging/grid_agreement.h"

/// The flags by which algorithms get a rain grid, and merge it with the gauges.
namespace isohyet {

/// Declares --grid (a radar, satellite or climatology grid), --merge (how it is combined with the gauges), and the
/// flags that describe the grid.
ParameterList grid_parameters();

/// Reads the rain grid that --grid names. `record` is the time axis of the gauges, or null if there are no gauges.
RainGrid load_rain_grid(const Arguments& arguments, const TimeAxis* record, Progress& progress);

/// The gauge-grid merge stored in a model file, if any. Throws InputError if the merge needs a grid and --grid is
/// absent.
std::optional<MergeModel> saved_merge(const Arguments& arguments, const std::filesystem::path& model);

/// The optional rain grid (radar, satellite or climatology) of a run that also has gauges.
class GridInput {
 public:
  /// Samples the rain grid at the gauges, and logs how well it agrees with them. If `selected` (a contiguous part of
  /// `records`) is given and no gauge-grid merge needs fitting, only those steps are read. `arguments` must outlive
  /// this object.
  GridInput(const Arguments& arguments, const Records& records, std::optional<MergeModel> saved, Progress& progress,
            const Records* selected = nullptr);

  /// The rain grid with its values at the gauges, or null without --grid.
  const GriddedRecords* data() const { return data_.get(); }
  /// Throws InputError if there is a rain grid and it covers none of `places`, which the error calls `what`.
  template <typename Layer>
  void require_over(const Layer& places, const std::string& what) const {
    if (data_) require_overlap(data_->grid.grid(), places, what);
  }

  struct Fit {
    MergeModel merge;
    double rmse_mm;
  };
  /// Returns the gauge-grid merge saved in the model file, or else fits the one that --merge names, and logs the
  /// leave-one-out error with and without the grid. Call it only if there is a grid.
  Fit fit(const Interpolator& interpolator, Progress& progress) const;
  /// Fits the gauge-grid merge, or takes the saved one, and returns the object that applies it at the interpolator's
  /// time steps. Null if there is no grid, or if the fitted merge does not use it.
  std::unique_ptr<Merger> merger(const Interpolator& interpolator, Progress& progress) const;

 private:
  const Arguments& arguments_;
  std::optional<MergeModel> saved_;
  std::unique_ptr<GriddedRecords> data_;
};

}  // namespace isohyet
