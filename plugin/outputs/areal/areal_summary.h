#pragma once

#include "outputs/areal/areal_tables.h"

namespace isohyet {

/// One catchment's summary statistics, over the selected months.
struct CatchmentSummary {
  /// The mean of the aggregated values that are not missing, or of the steps if there is no aggregation. Periods that
  /// the record covers only in part are used only if no period is complete.
  double mean_mm = kMissing;
  double total_mm = kMissing;  ///< missing if more of the steps are empty than is tolerated
  double coverage = 0;         ///< the share of steps that have a value
  double mean_annual_mm = kMissing;
  std::size_t whole_years = 0;  ///< the number of complete years behind `mean_annual_mm`
};

std::vector<CatchmentSummary> summarise(const ArealResult& result);
FeatureLayer summary_layer(const ArealResult& result, std::span<const CatchmentSummary> summaries);

}  // namespace isohyet
