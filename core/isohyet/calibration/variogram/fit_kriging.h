#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/model.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Returns a kriging model's parameters, with those that `request` does not give fitted to the experimental variogram.
///
/// A variogram fit gives a drizzle as much weight as a storm, and has few pairs at short distances. So unless the
/// request fixes the range, sill or nugget, the range and nugget are then tuned by leave-one-out error, and the
/// variogram is scaled so that its standard errors match the actual errors.
Parameters fit_kriging(const Model& request, const Records& records, std::uint64_t seed, Progress& progress,
                       KnownEstimates* estimates = nullptr);

/// The range of the exponential model that fits the experimental variogram.
double exponential_range_m(const Records& records, Progress& progress);

}  // namespace isohyet
