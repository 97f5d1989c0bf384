#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/pipeline/areal_rainfall.h"

/// From the design depths of gauges to those of catchments.
namespace isohyet {

/// A duration of a design storm. One that is shorter than the record's step is a share of the 24-hour depth.
struct StormDuration {
  std::string name;
  double seconds = 0;
  std::size_t fitted = 0;    ///< the fitted duration that gives its depths
  double ratio = kMissing;   ///< missing if it was fitted itself
  std::string ratio_source;  ///< in words
  double fitted_step_factor = 1;

  bool is_derived() const { return !is_missing(ratio); }
  /// A ratio is one of sliding windows, so a derived duration has its step factor in it.
  double point_factor() const { return is_derived() ? ratio * fitted_step_factor : 1; }
  double step_factor() const { return is_derived() ? 1 : fitted_step_factor; }
};

struct CatchmentDepth {
  double point_mm = 0;
  double areal_factor = 1;
  double depth_mm = 0;
  double lower_mm = 0;
  double upper_mm = 0;
};

/// The fitted gauges that are not discordant, with a step for each duration and return period, in that order.
Records point_depths(const Records& record, std::span<const DesignRainfall> designs,
                     std::span<const StormDuration> durations, std::span<const double> return_periods_years,
                     double DesignDepth::*figure = &DesignDepth::depth_mm);

/// The catchment means of `point_depths`.
struct MappedDepths {
  ZoneSeries depth;  ///< with standard errors
  ZoneSeries lower;
  ZoneSeries upper;
};

/// One catchment's depths, duration after duration. The bounds add the error of the map to those of the gauges' fits.
/// Neither the areal factor nor the depth falls with duration.
std::vector<CatchmentDepth> catchment_depths(const MappedDepths& mapped, std::size_t catchment,
                                             std::span<const StormDuration> durations,
                                             std::span<const double> areal_factors);

}  // namespace isohyet
