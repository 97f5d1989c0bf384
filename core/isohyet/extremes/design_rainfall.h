#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/base/progress.h"
#include "isohyet/extremes/annual_maxima.h"
#include "isohyet/extremes/frequency.h"

namespace isohyet {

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

struct DesignRainfall {
  std::string series;
  std::vector<YearOfMaxima> years;
  std::vector<YearOfMaxima> years_left_out;
  /// By duration. Empty if there are too few `years`.
  std::vector<FrequencyCurve> curves;

  bool fitted() const { return !curves.empty(); }
};

/// For each column of `rain_mm` (steps x names). A series' result does not depend on the others.
/// Throws InputError if none has enough years.
std::vector<DesignRainfall> design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                            const Matrix<double>& rain_mm, const DesignOptions& options,
                                            Progress& progress);

}  // namespace isohyet
