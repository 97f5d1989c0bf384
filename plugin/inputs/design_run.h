#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/depth_map.h"
#include "outputs/design/design_tables.h"

namespace isohyet {

/// The frequency analysis that `design` and `storm` share: the gauges' fits, their map, and each catchment's depths.
class DesignRun {
 public:
  struct Inputs {
    const Records& records;
    const CatchmentLayer& catchments;  ///< may be empty
    const Terrain* dem;
  };

  /// Runs the analysis. The objects that `inputs` refers to must outlive this one. Throws InputError if no gauge has
  /// enough years.
  DesignRun(const Arguments& arguments, const Inputs& inputs, DesignOptions options,
            std::vector<StormDuration> durations, Progress& progress);
  DesignRun(const DesignRun&) = delete;
  DesignRun& operator=(const DesignRun&) = delete;

  const DesignResult& result() const { return result_; }
  const DepthMap& map() const { return *map_; }

 private:
  void add_catchment_depths(const Arguments& arguments, const Network& network, Progress& progress);
  /// The areal reduction factors, as catchments x durations. Also sets the result's `areal_factor_source`.
  Matrix<double> areal_factors(const Arguments& arguments, const Network& network, Progress& progress);

  DesignOptions options_;
  ExtremesResult at_gauges_;
  DesignResult result_;
  std::optional<DepthMap> map_;
};

}  // namespace isohyet
