#pragma once

#include <cstddef>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/records/time_axis.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// A gauge network and what it measured.
struct Records {
  std::vector<Site> gauges;
  Crs crs;
  TimeAxis time;
  /// The readings, with a row for each step and a column for each gauge; kMissing where a gauge did not report.
  Matrix<double> rain_mm;

  Records with_gauges(const std::vector<std::size_t>& kept) const;
  Records with_steps(const std::vector<std::size_t>& kept) const;
};

/// Returns the indices 0, 1, ..., count - 1.
std::vector<std::size_t> all_indices(std::size_t count);

/// Named rainfall series on one time axis, without gauge coordinates.
struct SeriesTable {
  std::vector<std::string> names;
  TimeAxis time;
  Matrix<double> rain_mm;  ///< a row for each step, and a column for each named series
};

}  // namespace isohyet
