#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/methods/network.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The part of a zone that lies above nine of the ten gauges around it, where rain is extrapolated in height.
struct HighGround {
  double share = 0;          ///< of the zone's area
  double mean_excess_m = 0;  ///< over the whole zone, with 0 for the rest of it
};

/// For each of the zones. Gauges with under a tenth of the readings of the fullest do not count, and nor do places
/// or gauges without a height.
std::vector<HighGround> high_ground_of(const Targets& zones, const Records& whole, const Network& network);

/// Names the catchments with much of it. `names` are those of the first zones.
void warn_of_high_ground(std::span<const HighGround> zones, std::span<const std::string> names, Progress& progress);

}  // namespace isohyet
