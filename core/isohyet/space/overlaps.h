#pragma once

#include "isohyet/space/point.h"

namespace isohyet {

/// Whether two boxes share some area. Touching is not enough.
inline bool overlaps(const Box& one, const Box& other) {
  return one.x_min < other.x_max && other.x_min < one.x_max && one.y_min < other.y_max && other.y_min < one.y_max;
}

}  // namespace isohyet
