#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// A kriging model's parameters, with what `request` leaves open fitted to the experimental variogram.
///
/// That fit weighs a drizzle as much as a storm, and sees little between the nearest gauges. So unless the request
/// fixes the range, sill or nugget, they are then tuned by leave-one-out error, and scaled to that error's size.
Parameters fit_kriging(const Model& request, const Records& records, std::uint64_t seed, Progress& progress,
                       KnownEstimates* estimates = nullptr);

/// The range of the exponential model that fits the experimental variogram.
double exponential_range_m(const Records& records, Progress& progress);

}  // namespace isohyet
