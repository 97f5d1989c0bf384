#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/progress.h"
#include "isohyet/extremes/annual_maxima.h"
#include "isohyet/extremes/frequency.h"

namespace isohyet {

class Network;

/// The fewest years of annual maxima to which a distribution is fitted.
inline constexpr std::size_t kLeastYears = 10;

struct DesignOptions {
  std::vector<Duration> durations;           ///< shortest first
  std::vector<double> return_periods_years;  ///< in ascending order, each greater than 1
  Distribution distribution = Distribution::kGev;
  Calendar calendar;
  /// The largest fraction of a year's steps that may be missing for the year to be used.
  double tolerance = 0.1;
  std::uint64_t seed = 1;
};

/// Describes the group of gauges with which a series was pooled in regional frequency analysis.
struct Pool {
  std::size_t gauges = 0;  ///< the number of gauges pooled; 0 if the series was fitted alone
  std::size_t years = 0;
  double discordancy = kMissing;    ///< Hosking and Wallis's D; missing if there are fewer than seven gauges
  bool is_discordant = false;       ///< a discordant gauge's data is left out of the regional averages
  double heterogeneity = kMissing;  ///< Hosking and Wallis's H1: under 1 is homogeneous, over 2 heterogeneous
};

struct DesignRainfall {
  std::string series;
  std::vector<YearOfMaxima> years;
  std::vector<YearOfMaxima> years_left_out;
  /// A frequency curve for each storm duration. Empty if there are too few years of annual maxima to fit.
  std::vector<FrequencyCurve> curves;
  Pool pool;

  bool fitted() const { return !curves.empty(); }
  /// Whether the gauge has frequency curves, and L-moment ratios that are not discordant with its neighbours'. Only
  /// such gauges are used in maps of design depths.
  bool is_typical_of_region() const { return fitted() && !pool.is_discordant; }
  /// The number of years behind the frequency curves: the region's station-years if the series was pooled, or else its
  /// own years.
  std::size_t years_of_evidence() const { return std::max(years.size(), pool.years); }
};

/// Fits frequency curves to the annual maxima of each column of `rain_mm` (steps x names). Throws InputError if no
/// series has enough years.
std::vector<DesignRainfall> design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                            const Matrix<double>& rain_mm, const DesignOptions& options,
                                            Progress& progress);

/// As `design_rainfall`, but pools each gauge's L-moment ratios with those of nearby gauges (regional frequency
/// analysis). `network` has one gauge for each series.
std::vector<DesignRainfall> regional_design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                                     const Matrix<double>& rain_mm, const Network& network,
                                                     const DesignOptions& options, Progress& progress);

}  // namespace isohyet
