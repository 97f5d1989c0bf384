#pragma once

#include <string>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/space/crs.h"
#include "isohyet/space/point.h"

namespace isohyet {

enum class HeightUnit { kAuto, kMetres, kFeet };
inline constexpr double kMetresInAFoot = 0.3048;

/// A gauge, or a point at which rain is wanted.
struct Site {
  std::string id;
  Point position;
  double elevation_m = kMissing;
};

struct SiteLayer {
  std::vector<Site> sites;
  Crs crs;
};

}  // namespace isohyet
