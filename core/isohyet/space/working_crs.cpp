#include "isohyet/space/working_crs.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/space/earth.h"
#include "isohyet/space/longitude.h"

namespace isohyet {

Crs working_crs(const CatchmentLayer& catchments, const SiteLayer& gauges) {
  const bool has_catchments = !catchments.catchments.empty();
  if (has_catchments && is_true_to_scale(catchments.crs, catchments.bounds())) return catchments.crs;
  if (!gauges.sites.empty() && is_true_to_scale(gauges.crs, bounds(gauges.sites, gauges.crs, gauges.crs))) {
    return gauges.crs;
  }
  std::vector<Point> lon_lat;
  if (has_catchments) {
    for (const Catchment& catchment : catchments.in(Crs::wgs84()).catchments) {
      for (const Polygon& polygon : catchment.shape)
        lon_lat.insert(lon_lat.end(), polygon[0].begin(), polygon[0].end());
    }
  } else {
    for (const Site& gauge : gauges.sites) lon_lat.push_back(gauge.position);
    Transform(gauges.crs, Crs::wgs84()).apply(lon_lat);
  }
  return local_projection(lon_lat);
}

Box transformed(const Box& box, const Crs& from, const Crs& to) {
  return CatchmentLayer{{{"the extent", rectangle(box)}}, from}.in(to).bounds();
}

Box bounds(std::span<const Site> sites, const Crs& from, const Crs& to) {
  const Transform transform(from, to);
  std::vector<Box> places;
  for (const Site& site : sites) {
    const Point position = transform(site.position);
    if (is_missing(position.x)) {
      throw InputError("The position of gauge {} cannot be converted to {}. Choose another {}.", site.id, to.name(),
                       setting("crs"));
    }
    places.push_back({position.x, position.x, position.y, position.y});
  }
  return narrowest_bounds(std::move(places), to);
}

}  // namespace isohyet
