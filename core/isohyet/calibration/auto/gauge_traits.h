#pragma once

#include "isohyet/analysis/point_rainfall.h"
#include "isohyet/methods/kriging/auto_parameters.h"

namespace isohyet {

/// What each gauge's own record says about it, as parameters of `auto`.

/// A model's leave-one-out estimates, with their standard errors, on some steps of the record.
struct Trial {
  const Interpolator& interpolator;
  Estimates estimates;
};

/// For each gauge, a factor on the nugget: above 1 if it departs from its neighbours more than the model expects.
std::vector<double> noise_factors(const Trial& trial);

/// Figures x gauges, in the order of kClimateNames; kMissing for a gauge with too short a record. They are scaled
/// so that their products are covariances in the model's unit.
Matrix<double> climate_figures(const Records& records, std::span<const std::size_t> steps, const Trial& trial,
                               bool by_season);

/// The factor on the model's variances at which nine in ten readings of wet steps are within 1.645 standard errors.
double error_scale(const Trial& trial);

}  // namespace isohyet
