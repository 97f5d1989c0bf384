#pragma once

#include "isohyet/uncertainty/local_errors.h"

namespace isohyet {

/// Prediction intervals around the pipeline's rain, as two values (layers) for each target and period: the lower bound
/// and the upper. `confidence` is a fraction, such as 0.9.
///
/// For a single step at a point, the bounds are exact quantiles. For a zone's mean or a sum over steps, they are
/// quantiles of a moment-matched distribution. Zone targets must come with their block-kriging variances.
Quantity rain_bounds(const LocalErrors& errors, double confidence);

}  // namespace isohyet
