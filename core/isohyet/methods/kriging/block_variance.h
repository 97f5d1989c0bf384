#pragma once

#include "isohyet/methods/kriging/kriging.h"

namespace isohyet {

/// Returns a function for the block kriging variance: that of the error in a zone's mean, for any weights that
/// reproduce the trend. The nugget averages out over an area, so it counts only at the gauges and for a zone that is a
/// single point. `method` must outlive the result.
ZoneVariance block_variance(const Kriging& method, std::span<const Zone> zones, Progress& progress);

}  // namespace isohyet
