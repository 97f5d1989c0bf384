#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/pipeline/areal_rainfall.h"

/// Converts the design depths at gauges to design depths over catchments.
namespace isohyet {

/// One duration of a design storm. If it is shorter than the record's step, its depth is derived as a ratio of the
/// 24-hour depth.
struct StormDuration {
  std::string name;
  double seconds = 0;
  std::size_t fitted = 0;    ///< which of a gauge's frequency curves gives this duration's depths
  double ratio = kMissing;   ///< the ratio to the 24-hour depth; missing if this duration has its own curve
  std::string ratio_source;  ///< a description of where the ratio to the 24-hour depth comes from
  double fitted_step_factor = 1;

  bool is_derived() const { return !is_missing(ratio); }
  /// The multiplier from the gauge's fitted design depth to this duration's point depth. It is 1 unless this duration
  /// is derived as a ratio of the 24-hour depth. Such ratios apply to sliding-window depths, so it then includes the
  /// correction from fixed-interval to sliding-window maxima.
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

/// The gauges' design depths, arranged as a rain record so that they can be interpolated. It has the gauges that have
/// frequency curves and are not discordant, and one "step" for each duration and return period, with the return period
/// varying fastest.
Records point_depths(const Records& record, std::span<const DesignRainfall> designs,
                     std::span<const StormDuration> durations, std::span<const double> return_periods_years,
                     double DesignDepth::*figure = &DesignDepth::depth_mm);

/// The gauges' design depths and their confidence bounds, interpolated and averaged over each catchment.
struct MappedDepths {
  ZoneSeries depth;  ///< the design depths, with their kriging standard errors
  ZoneSeries lower;
  ZoneSeries upper;
};

/// One catchment's design depths for each duration and return period, in the order of `point_depths`. The bounds
/// combine the interpolation error with the uncertainty of the extreme-value fits at the gauges. Neither the areal
/// reduction factor nor the depth is allowed to decrease with duration.
std::vector<CatchmentDepth> catchment_depths(const MappedDepths& mapped, std::size_t catchment,
                                             std::span<const StormDuration> durations,
                                             std::span<const double> areal_factors);

}  // namespace isohyet
