#pragma once

#include "isohyet/calibration/leave_one_out_estimates.h"

namespace isohyet {

/// For each gauge, a credibility factor from 0 to 1: how much of its long-term bias relative to kriging from its
/// neighbours should be assumed to persist while the gauge is absent.
///
/// It comes from a split-half test: the bias in the first half of each gauge's record is compared with that in the
/// second. The halves' covariance over all gauges is the signal. Their difference is the noise, which is smaller for a
/// longer record. The factor is 0 if a gauge's noise exceeds the signal, or if it ran for under three years.
std::vector<double> credibility_of_departures(const LeaveOneOutEstimates& trial);

/// Each gauge's seasonal long-term means (normals) and their credibility, as the parameters with which `auto` corrects
/// its estimates while that gauge is absent. Empty if no gauge has a credible bias, or if any reading is negative.
std::vector<Parameters> fit_normals(const Records& records, const LeaveOneOutEstimates& trial, bool by_season);

}  // namespace isohyet
