#pragma once

#include "isohyet/base/progress.h"
#include "isohyet/space/shape.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// The part of a catchment that is nearer to one gauge than to any other.
struct ThiessenPolygon {
  std::size_t catchment;
  std::size_t gauge;
  Shape shape;  ///< in the catchments' CRS
  double area_km2;
  double weight;
};

/// The Thiessen polygons of each catchment. Gauges outside a catchment can have a polygon in it. If gauges coincide,
/// the first gets the polygon, with a warning.
std::vector<ThiessenPolygon> thiessen_polygons(const SiteLayer& gauges, const CatchmentLayer& catchments,
                                               Progress& progress);

}  // namespace isohyet
