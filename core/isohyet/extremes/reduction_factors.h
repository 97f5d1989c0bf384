#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/methods/network.h"

/// Factors that convert a gauge's fixed-interval annual maxima to a catchment's design depth.
namespace isohyet {

/// The factor of Weiss (1964), which converts annual maxima of `steps` consecutive fixed-interval readings to the
/// larger maxima of a continuously sliding window of the same length.
double weiss_factor(std::size_t steps);
/// The factor of Young and McEnroe (2003), which converts annual maxima of `steps` consecutive fixed-interval readings
/// to the larger maxima of a continuously sliding window of the same length.
double young_mcenroe_factor(std::size_t steps);

/// The areal reduction factor of the US Weather Bureau's TP-29, as Leclerc and Schaake (1972) fitted it.
double leclerc_schaake_factor(double area_km2, double hours);

/// The spatial correlation of extreme rain between two places: exp(-(distance / range)^power).
struct ExtremeCorrelation {
  double range_m = 0;
  double power = 1;

  double at(double distance_m) const;
  /// The areal reduction factor: the square root of the mean correlation within an area (Rodriguez-Iturbe and Mejia
  /// 1974). `places` must sample the area evenly.
  double areal_factor(std::span<const Location> places, const Space& space) const;
};

/// Fits an ExtremeCorrelation for each duration. Returns an empty vector if no two gauges share five years. `designs`
/// has one entry for each column of `rain_mm`.
///
/// The correlation over all steps says little about the largest storms. Instead, each pair of gauges gives an observed
/// areal reduction factor: the annual maxima of their mean series divided by the mean of their own maxima. Inverting
/// the formula of `areal_factor` turns that into the pair's correlation.
std::vector<ExtremeCorrelation> fit_extreme_correlations(const TimeAxis& time, const Matrix<double>& rain_mm,
                                                         std::span<const DesignRainfall> designs,
                                                         const Network& network, const DesignOptions& options);

}  // namespace isohyet
