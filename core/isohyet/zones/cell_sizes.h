#pragma once

#include "isohyet/methods/interpolator.h"
#include "isohyet/zones/zone_cutter.h"

namespace isohyet {

/// For each catchment, a cell size in metres at which the station weights have converged, so that smaller cells would
/// hardly change them. The sizes are logged.
std::vector<double> chosen_cell_sizes(const CatchmentLayer& catchments, const ZoneCutter& cutter,
                                      const Interpolator& interpolator, const Terrain* terrain,
                                      bool for_elevation_zones, Progress& progress);

}  // namespace isohyet
