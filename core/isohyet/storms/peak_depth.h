#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/extremes/annual_maxima.h"
#include "isohyet/records/records.h"

/// Finds a storm's peak depths in one series, and ranks them among the series' annual maxima.
namespace isohyet {

/// The consecutive steps of a record that make up a storm.
struct StormSteps {
  std::size_t first = 0;
  std::size_t count = 0;

  std::size_t end() const { return first + count; }
  bool overlaps(const Maximum& maximum) const { return maximum.first_step < end() && maximum.last_step >= first; }
  std::vector<std::size_t> indices() const;
};

struct PeakDepth {
  double depth_mm = kMissing;
  std::size_t first_step = 0;
};

/// The wettest window of `steps` steps that lies inside the storm and has no missing value. The earliest wins a tie.
PeakDepth peak_depth(std::span<const double> rain_mm, StormSteps storm, std::size_t steps);

struct Rank {
  std::size_t place = 0;  ///< the storm's rank among the annual maxima: 1 if no year had more rain
  std::size_t years = 0;
};

/// Ranks `depth_mm` among the annual maxima of one duration. A maximum that overlaps the storm is the storm itself, and
/// does not outrank it. A year with too many gaps is counted only if its maximum is at least `depth_mm`.
Rank rank_among(std::span<const YearOfMaxima> years, std::size_t duration, StormSteps storm, double depth_mm,
                double tolerance);

/// For each step, the mean of the gauges that reported. It is missing if their number is under a quarter of the largest
/// number at any step, because a mean of few gauges has higher peaks.
std::vector<double> mean_of_gauges(const Records& records);

/// The three-day window in which the mean of the gauges has the most rain, trimmed of dry steps at both ends. If steps
/// are longer than three days, it is the wettest step.
StormSteps wettest_storm(const Records& records);

}  // namespace isohyet
