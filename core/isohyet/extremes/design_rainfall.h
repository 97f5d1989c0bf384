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

/// A shorter record is not fitted.
inline constexpr std::size_t kLeastYears = 10;

struct DesignOptions {
  std::vector<Duration> durations;           ///< shortest first
  std::vector<double> return_periods_years;  ///< rising, and over 1
  Distribution distribution = Distribution::kGev;
  Calendar calendar;
  /// The share of its steps that a year may lack.
  double tolerance = 0.1;
  std::uint64_t seed = 1;
};

/// The region that a series was pooled with.
struct Pool {
  std::size_t gauges = 0;  ///< 0 if it was not pooled
  std::size_t years = 0;
  double discordancy = kMissing;    ///< Hosking and Wallis's D; missing among under seven gauges
  bool is_discordant = false;       ///< then it is in no region, not even its own
  double heterogeneity = kMissing;  ///< their H1: under 1 for a homogeneous region, and over 2 for one that is not
};

struct DesignRainfall {
  std::string series;
  std::vector<YearOfMaxima> years;
  std::vector<YearOfMaxima> years_left_out;
  /// By duration. Empty if there are too few `years`.
  std::vector<FrequencyCurve> curves;
  Pool pool;

  bool fitted() const { return !curves.empty(); }
  /// Only such gauges are mapped.
  bool is_typical_of_region() const { return fitted() && !pool.is_discordant; }
  /// Those that its tail rests on.
  std::size_t years_of_evidence() const { return std::max(years.size(), pool.years); }
};

/// For each column of `rain_mm` (steps x names). A series' result does not depend on the others.
/// Throws InputError if none has enough years.
std::vector<DesignRainfall> design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                            const Matrix<double>& rain_mm, const DesignOptions& options,
                                            Progress& progress);

/// The same, with each series pooled with its region. `network` has a gauge for each.
std::vector<DesignRainfall> regional_design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                                     const Matrix<double>& rain_mm, const Network& network,
                                                     const DesignOptions& options, Progress& progress);

}  // namespace isohyet
