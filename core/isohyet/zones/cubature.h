#pragma once

#include "isohyet/space/zone.h"

namespace isohyet {

/// A cubature rule for the zone: about `points` weighted points whose mean of any smooth function of position and
/// height is nearly the mean over all the zone's cells.
///
/// The cells are clustered by position and height. Each cluster is replaced by four points with the same mean and
/// covariance, so the rule is exact for quadratics. A zone with no more than `points` cells is returned unchanged.
Zone cubature_points(const Zone& zone, std::size_t points);

}  // namespace isohyet
