#pragma once

#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/methods/kriging/auto_parameters.h"

namespace isohyet {

/// What each gauge's own record says about it, as parameters of `auto`.

/// For each gauge, a factor on the nugget: above 1 if it departs from its neighbours more than the model expects.
std::vector<double> noise_factors(const LeaveOneOutEstimates& trial);

/// Figures x gauges, in the order of kClimateNames; kMissing for a gauge with too short a record. They are scaled
/// so that their products are covariances in the model's unit.
Matrix<double> climate_figures(const Records& records, std::span<const std::size_t> steps,
                               const LeaveOneOutEstimates& trial, bool by_season);

}  // namespace isohyet
