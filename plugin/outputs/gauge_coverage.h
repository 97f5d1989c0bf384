#pragma once

#include <vector>

#include "isohyet/io/vector/vector_writer.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// How complete one gauge's record is, with its mean annual and largest rain.
struct GaugeCoverage {
  std::size_t readings = 0;
  std::string first;  ///< the date of the gauge's first reading
  std::string last;
  double coverage = 0;  ///< the share of the record's steps that have a reading
  /// The sum of the gauge's twelve mean monthly totals, so that gaps in one season do not bias it. NaN if some calendar
  /// month has no reading in any year.
  double mean_annual_mm = kMissing;
  double largest_mm = kMissing;
};

std::vector<GaugeCoverage> gauge_coverage(const Records& records);

/// A point layer of the gauges, with the period, completeness and rain statistics of each one's record. `names` has one
/// entry for each gauge, and becomes a last field unless all are empty.
FeatureLayer coverage_layer(const Records& records, const std::vector<GaugeCoverage>& coverage,
                            const std::vector<std::string>& names);

}  // namespace isohyet
