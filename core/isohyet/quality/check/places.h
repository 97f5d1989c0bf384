#pragma once

#include <vector>

#include "isohyet/quality/check/flag.h"
#include "isohyet/quality/neighbours.h"
#include "isohyet/records/records.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

/// Flags as a possible duplicate each gauge that has another gauge within `distance_m`.
std::vector<Flag> coincident_gauges(const Records& records, const Neighbours& neighbours, double distance_m);

/// Flags gauges whose stated height is more than `tolerance_m` outside the range of DEM heights within about one cell.
/// Comparing with the range stops a coarse DEM from flagging every gauge in a valley.
std::vector<Flag> wrong_heights(const Records& records, const Terrain& terrain, double tolerance_m);

}  // namespace isohyet
