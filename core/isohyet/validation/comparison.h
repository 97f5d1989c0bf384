#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/compat/released_names.h"
#include "isohyet/validation/cross_validation.h"
#include "isohyet/validation/scores.h"

namespace isohyet {

struct ComparisonOptions {
  RefitOptions refit;
  double wet_threshold_mm = 0.1;
};

/// The cross-validation results of one method or model in a comparison.
struct RankedResult {
  std::string name;
  bool saved = false;
  NetworkScores scores;
  /// Observed and estimated values for a scatter plot, thinned to drop points that would be drawn on top of each other.
  std::vector<double> observed_mm;
  std::vector<double> estimated_mm;
};

/// Adds the scores and scatter points of the `held_out` estimates to `result`, whose name is already set, and logs the
/// RMSE. Throws InputError if no reading was estimated.
RankedResult scored_result(RankedResult result, const Records& records, const Estimates& held_out,
                           double wet_threshold_mm, Progress& progress);
void sort_by_rmse(std::vector<RankedResult>& ranking);

/// Cross-validates each interpolation method or saved model in `contenders`, and returns the results with the lowest
/// RMSE first. Throws InputError if no reading can be estimated.
std::vector<RankedResult> compare_methods(const Records& records, std::span<const Contender> contenders,
                                          const HoldOut& plan, const ComparisonOptions& options, Progress& progress);

}  // namespace isohyet
