#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/depth_map.h"
#include "outputs/design/design_tables.h"

namespace isohyet {

/// The frequency analysis that the `design` and `storm` commands share: an extreme-value fit at each gauge, the design
/// depths interpolated between the gauges, and each catchment's design depths.
class DesignRun {
 public:
  struct Inputs {
    const Records& records;
    const CatchmentLayer& catchments;  ///< may be empty, in which case no catchment depths are computed
    const Terrain* dem;
  };

  /// Runs the rainfall frequency analysis. The objects that `inputs` refers to must outlive this one. Throws InputError
  /// if no gauge has enough years.
  DesignRun(const Arguments& arguments, const Inputs& inputs, DesignOptions options,
            std::vector<StormDuration> durations, Progress& progress);
  DesignRun(const DesignRun&) = delete;
  DesignRun& operator=(const DesignRun&) = delete;

  const DesignResult& result() const { return result_; }
  const DepthMap& map() const { return *map_; }

 private:
  void add_catchment_depths(const Arguments& arguments, const Network& network, Progress& progress);
  /// The areal reduction factors, as catchments x durations. Also sets `result_.areal_factor_source`, the sentence that
  /// tells the user how they were obtained.
  Matrix<double> areal_factors(const Arguments& arguments, const Network& network, Progress& progress);

  DesignOptions options_;
  ExtremesResult at_gauges_;
  DesignResult result_;
  std::optional<DepthMap> map_;
};

}  // namespace isohyet
