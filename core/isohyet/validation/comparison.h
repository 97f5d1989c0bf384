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

/// One contender's results.
struct RankedResult {
  std::string name;
  bool saved = false;
  NetworkScores scores;
  /// Pairs for a scatter plot, without those that would hide one another.
  std::vector<double> observed_mm;
  std::vector<double> estimated_mm;
};

/// Fills a result that has its name, and logs it. Throws InputError if no reading was estimated.
RankedResult scored_result(RankedResult result, const Records& records, const Estimates& held_out,
                           double wet_threshold_mm, Progress& progress);
void sort_by_rmse(std::vector<RankedResult>& ranking);

/// Lowest RMSE first. Throws InputError if no reading can be estimated.
std::vector<RankedResult> compare_methods(const Records& records, std::span<const Contender> contenders,
                                          const HoldOut& plan, const ComparisonOptions& options, Progress& progress);

}  // namespace isohyet
