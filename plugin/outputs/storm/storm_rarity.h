#pragma once

#include "inputs/design_run.h"
#include "isohyet/maps/memory_raster.h"
#include "outputs/storm/storm_result.h"

namespace isohyet {

/// The design depths that a storm is compared with. They are those that `design` gives for the same durations.
class StormRarity {
 public:
  /// `options` has the durations to fit together, and `whole_storm` is fitted alone unless it is one of them. If the
  /// record is too short, this warns and gives no return periods.
  StormRarity(const Arguments& arguments, const DesignRun::Inputs& inputs, DesignOptions options,
              const Duration& whole_storm, Progress& progress);

  /// Gives the result's peaks their return periods, and says how.
  void rate(StormResult& result) const;
  /// `total` is the whole storm's, on `grid`.
  void write_map(const MemoryRaster& total, const Grid& grid, RasterSink& sink, Progress& progress) const;

 private:
  struct Fit {
    const DesignRun* run;  ///< null if there is none
    std::size_t duration;
  };
  Fit fit_of(std::size_t steps) const;

  std::size_t storm_steps_;
  std::vector<std::unique_ptr<DesignRun>> runs_;
};

}  // namespace isohyet
