#pragma once

#include <algorithm>

#include "isohyet/methods/network.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// The number of gauges inside the bounding box of the zone's cells.
inline std::size_t gauges_in_extent(const Network& network, const Zone& zone) {
  const Box box = bounds(zone.cells);
  return static_cast<std::size_t>(std::ranges::count_if(network.locations(), [&box](const Location& gauge) {
    return gauge.x >= box.x_min && gauge.x <= box.x_max && gauge.y >= box.y_min && gauge.y <= box.y_max;
  }));
}

}  // namespace isohyet
