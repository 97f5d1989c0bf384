#pragma once

#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/methods/kriging/auto_parameters.h"

namespace isohyet {

/// Fits the per-gauge parameters of the method `auto` from each gauge's own record.

/// For each gauge, a factor on its nugget: above 1 if its leave-one-out errors are larger than the model predicts.
std::vector<double> noise_factors(const LeaveOneOutEstimates& trial);

/// Each gauge's climatology covariates (its relative wetness, and the cosine and sine terms of its annual cycle), as
/// covariates x gauges in the order of kClimateNames. A gauge with too short a record gets kMissing. They are scaled so
/// that their products can be added to the model's covariances.
Matrix<double> climate_figures(const Records& records, std::span<const std::size_t> steps,
                               const LeaveOneOutEstimates& trial, bool by_season);

}  // namespace isohyet
