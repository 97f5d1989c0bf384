#pragma once

#include "outputs/areal/areal_tables.h"

namespace isohyet {

/// One catchment's rainfall statistics, over the calendar months that the user selected.
struct CatchmentSummary {
  /// The mean of the sums (monthly, annual or as the user chose) that are not missing, or of the steps if they are not
  /// summed. Periods that the record covers only in part are used only if it covers no period wholly.
  double mean_mm = kMissing;
  double total_mm = kMissing;  ///< the record's total; NaN if more steps are missing than --max-missing allows
  double coverage = 0;         ///< the share of steps that have a value
  double mean_annual_mm = kMissing;
  std::size_t whole_years = 0;  ///< the number of complete years behind `mean_annual_mm`
};

std::vector<CatchmentSummary> summarise(const ArealResult& result);
FeatureLayer summary_layer(const ArealResult& result, std::span<const CatchmentSummary> summaries);

}  // namespace isohyet
