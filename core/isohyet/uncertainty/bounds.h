#pragma once

#include "isohyet/uncertainty/local_errors.h"

namespace isohyet {

/// A layer of lower bounds and one of upper, which hold the pipeline's rain. `confidence` is a share.
///
/// Those of a single step at a point are exact quantiles. A zone's mean or a sum over steps gets the quantiles of a
/// distribution that is matched to its mean and variance. Zones must have their variances.
Quantity rain_bounds(const LocalErrors& errors, double confidence);

}  // namespace isohyet
