#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/methods/network.h"
#include "isohyet/space/shape.h"

namespace isohyet {

/// Detects wrong CRSs and mistyped coordinates. Warns of catchments that are far from every gauge and of isolated
/// gauges, and throws InputError if the gauges and the catchments are in different parts of the world.
void check_proximity(const Network& network, const CatchmentLayer& catchments, Progress& progress);
void check_proximity(const Network& network, const SiteLayer& points, Progress& progress);
/// Warns of gauges that are far from all the others, because they enlarge a map whose extent comes from the gauges.
void warn_of_stray_gauges(const Network& network, Progress& progress);

}  // namespace isohyet
