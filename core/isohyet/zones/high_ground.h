#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/methods/network.h"
#include "isohyet/pipeline/targets.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The part of a zone that is higher than nine of its ten nearest gauges, so that its rainfall is extrapolated in
/// elevation.
struct HighGround {
  double share = 0;  ///< the fraction of the zone's area that is higher than nine of the ten nearest gauges
  /// The height of the ground above the second highest of its ten nearest gauges, averaged over the whole zone, with
  /// lower ground counted as 0.
  double mean_excess_m = 0;
};

/// Finds the part of each zone (a catchment or an elevation band of one) where the ground is higher than nine of the
/// ten nearest gauges. It ignores gauges with under a tenth as many readings as the most complete gauge, and any gauge
/// or point without a height.
std::vector<HighGround> high_ground_of(const Targets& zones, const Records& whole, const Network& network);

/// Warns of catchments that have much ground higher than their nearby gauges. The catchments are the first
/// `names.size()` of `zones`.
void warn_of_high_ground(std::span<const HighGround> zones, std::span<const std::string> names, Progress& progress);

}  // namespace isohyet
