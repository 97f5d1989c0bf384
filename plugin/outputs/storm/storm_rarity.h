#pragma once

#include "inputs/design_run.h"
#include "isohyet/maps/memory_raster.h"
#include "outputs/storm/storm_result.h"

namespace isohyet {

/// Estimates a storm's return periods by comparing it with the design depths that `design` gives for the same
/// durations.
class StormRarity {
 public:
  /// Fits extreme-value distributions for the durations in `options`, and separately for the duration `whole_storm`
  /// unless it is one of them. If the record is too short, it warns and gives no return periods.
  StormRarity(const Arguments& arguments, const DesignRun::Inputs& inputs, DesignOptions options,
              const Duration& whole_storm, Progress& progress);

  /// Sets the return period of each peak in `result`, and adds notes on how they were estimated.
  void rate(StormResult& result) const;
  /// Writes a raster of the return period of each cell's storm total. `total` holds those totals on `grid`.
  void write_map(const MemoryRaster& total, const Grid& grid, RasterSink& sink, Progress& progress) const;

 private:
  struct Fit {
    const DesignRun* run;  ///< the frequency analysis that includes the duration, or null if none does
    std::size_t duration;
  };
  Fit fit_of(std::size_t steps) const;

  std::size_t storm_steps_;
  std::vector<std::unique_ptr<DesignRun>> runs_;
};

}  // namespace isohyet
