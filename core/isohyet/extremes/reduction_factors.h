#pragma once

#include "isohyet/extremes/design_rainfall.h"
#include "isohyet/methods/network.h"

/// The factors between the annual maxima of a gauge's fixed steps and the design depth of a catchment.
namespace isohyet {

/// From the maxima of a window of so many fixed steps to those of one that may start at any time: Weiss (1964).
double weiss_factor(std::size_t steps);
/// The same by Young and McEnroe (2003).
double young_mcenroe_factor(std::size_t steps);

/// The areal reduction factor of the US Weather Bureau's TP-29, as Leclerc and Schaake (1972) fitted it.
double leclerc_schaake_factor(double area_km2, double hours);

/// How alike extreme rain is at two places: exp(-(distance / range)^power).
struct ExtremeCorrelation {
  double range_m = 0;
  double power = 1;

  double at(double distance_m) const;
  /// The root of the mean correlation within an area (Rodriguez-Iturbe and Mejia 1974). `places` are an even sample of
  /// it.
  double areal_factor(std::span<const Location> places, const Space& space) const;
};

/// For each duration; empty if no two gauges share five years. `designs` are those of the columns of `rain_mm`.
///
/// The correlation of all steps says little about the largest storms. So each pair of gauges gives the correlation at
/// which the formula above holds for the pair itself: its ratio of the maxima of their mean to the mean of their
/// maxima.
std::vector<ExtremeCorrelation> fit_extreme_correlations(const TimeAxis& time, const Matrix<double>& rain_mm,
                                                         std::span<const DesignRainfall> designs,
                                                         const Network& network, const DesignOptions& options);

}  // namespace isohyet
