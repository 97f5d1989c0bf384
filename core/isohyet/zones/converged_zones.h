#pragma once

#include "isohyet/pipeline/target_heights.h"
#include "isohyet/zones/catchment_zones.h"
#include "isohyet/zones/zone_cutter.h"

namespace isohyet {

/// Discretises each catchment, halving the cell size until the station weights converge. The cells are then replaced by
/// as few cubature points as give the same weights, unless they are needed for elevation zones. `heights` fills in
/// missing cell heights, and tallies them once per catchment for warnings; it is null if heights are not used.
///
/// Convergence is tested on the weights with every gauge reporting, under the model's parameters for the whole record.
/// So the result depends on neither the readings nor the dates, and any period of the record gets the same points.
CatchmentZones converged_zones(const CatchmentLayer& catchments, const ZoneCutter& cutter,
                               const Interpolator& interpolator, const ZoneOptions& options, TargetHeights* heights,
                               Progress& progress);

}  // namespace isohyet
