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
  /// Steps x gauges; kMissing where a gauge did not report.
  Matrix<double> rain_mm;

  Records with_gauges(const std::vector<std::size_t>& kept) const;
  Records with_steps(const std::vector<std::size_t>& kept) const;
};

/// 0, 1, ..., count - 1.
std::vector<std::size_t> all_indices(std::size_t count);

/// Named rainfall series on one time axis, without gauge coordinates.
struct SeriesTable {
  std::vector<std::string> names;
  TimeAxis time;
  Matrix<double> rain_mm;  ///< steps x names
};

}  // namespace isohyet
