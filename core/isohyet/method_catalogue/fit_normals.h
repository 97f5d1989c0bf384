#pragma once

#include "isohyet/calibration/leave_one_out_estimates.h"

namespace isohyet {

/// For each gauge, how much of its mean departure from kriging to carry into its gaps, from 0 to 1.
///
/// It is a test on the record: the departure in the first half of each gauge's readings is compared with that in the
/// second. What they have in common over all gauges is the signal, and their difference the noise, which is less for a
/// longer record. It is 0 for a gauge whose noise is the larger, or which ran for under three years.
std::vector<double> credibility_of_departures(const LeaveOneOutEstimates& trial);

/// Each gauge's seasonal normals and their credibility, as the parameters with which `auto` carries a gauge into its
/// gaps. Empty if the record gives no ground for that.
std::vector<Parameters> fit_normals(const Records& records, const LeaveOneOutEstimates& trial, bool by_season);

}  // namespace isohyet
