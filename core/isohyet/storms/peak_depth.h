#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/extremes/annual_maxima.h"
#include "isohyet/records/records.h"

/// A storm's peak depths in one series, and their place in its record.
namespace isohyet {

/// Consecutive steps of a record.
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

/// The wettest window of so many steps that lies inside the storm and has no gap. The first of equal ones.
PeakDepth peak_depth(std::span<const double> rain_mm, StormSteps storm, std::size_t steps);

struct Rank {
  std::size_t place = 0;  ///< 1 if no year had more
  std::size_t years = 0;
};

/// Among the annual maxima of one duration. A maximum that overlaps the storm is the storm itself. A year with too many
/// gaps counts only if it had at least this depth.
Rank rank_among(std::span<const YearOfMaxima> years, std::size_t duration, StormSteps storm, double depth_mm,
                double tolerance);

/// For each step, the mean of the gauges that reported. Missing where they are under a quarter of the most that ever
/// did, since the mean of a few has higher peaks.
std::vector<double> mean_of_gauges(const Records& records);

/// The three days, or the one longer step, with the highest `mean_of_gauges`, less any dry steps at either end.
StormSteps wettest_storm(const Records& records);

}  // namespace isohyet
