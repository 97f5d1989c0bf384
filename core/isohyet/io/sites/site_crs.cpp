#include "isohyet/io/sites/site_crs.h"

#include <ogr_spatialref.h>

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

bool could_be_degrees(Point point) { return point.x >= -180 && point.x <= 360 && std::abs(point.y) <= 90; }

std::string site_and_place(const Site& site) {
  return formatted("{} is at {}, {}", site.id, significant(site.position.x, 10), significant(site.position.y, 10));
}

void check_degrees(const SiteLayer& layer, const std::string& name, const Message& crs_flag) {
  const auto stray = std::ranges::find_if_not(layer.sites, could_be_degrees, &Site::position);
  if (stray == layer.sites.end()) return;
  const bool swapped = std::ranges::all_of(layer.sites, [](const Site& site) {
    return could_be_degrees({site.position.y, site.position.x});
  });
  throw InputError("{}: {}, which is not a longitude and latitude. {}", name, site_and_place(*stray),
                   swapped
                       ? "The two look swapped: exchange their headings."
                       : Message("Correct it; or if the coordinates are projected, pass their CRS with {}.", crs_flag));
}

void check_projected(const SiteLayer& layer, bool named_degrees, const std::string& name, const Message& crs_flag,
                     Progress& progress) {
  const bool all_small = std::ranges::all_of(layer.sites, could_be_degrees, &Site::position);
  if (all_small && named_degrees) {
    throw InputError(
        "{} holds longitudes and latitudes, but {} is projected. Leave {} out, or give it a geographic CRS.", name,
        layer.crs.name(), crs_flag);
  }
  const bool on_whole_numbers =
      std::ranges::all_of(layer.sites, [](const Site& site) { return site.position.x == std::round(site.position.x); });
  if (all_small && !on_whole_numbers) {
    progress.warn("{}: the coordinates look like degrees, but {} is projected. If they are degrees, pass {} EPSG:4326.",
                  name, layer.crs.name(), crs_flag);
  }
  // UTM eastings are near 500 km and most northings are thousands of km, so the reverse means that x and y are swapped.
  const auto swapped_in_utm = [](const Site& site) {
    return site.position.x > 2e6 && site.position.y > 1e5 && site.position.y < 1e6;
  };
  if (std::ranges::all_of(layer.sites, swapped_in_utm) && layer.crs.reference()->GetUTMZone() != 0) {
    throw InputError("{}: {}, far outside {}. Easting and northing look swapped: exchange their headings.", name,
                     site_and_place(layer.sites.front()), layer.crs.name());
  }
}

}  // namespace

void settle_site_crs(SiteLayer& layer, const SiteSource& source, bool named_degrees, const std::string& name,
                     Progress& progress) {
  const Message crs_flag = setting(formatted("{}-crs", source.flag));
  if (source.crs.known()) {
    if (layer.crs.known() && layer.crs != source.crs) {
      progress.warn("{} says that it is in {}, but was taken as {} ({}).", name, layer.crs.name(), source.crs.name(),
                    crs_flag);
    }
    layer.crs = source.crs;
  }
  if (!layer.crs.known() && named_degrees) layer.crs = Crs::wgs84();
  const bool like_degrees = std::ranges::all_of(layer.sites, could_be_degrees, &Site::position);
  if (!layer.crs.known() && source.crs_if_none.known() && source.crs_if_none.geographic() == like_degrees) {
    layer.crs = source.crs_if_none;
    progress.note("{} has no CRS, and is taken to be in the gauges' CRS, {}. If it is not, pass {}.", name,
                  layer.crs.name(), crs_flag);
  }
  if (!layer.crs.known()) {
    throw InputError("{} has no CRS. Pass it with {}{}", name, crs_flag,
                     like_degrees ? ": EPSG:4326 if these are longitudes and latitudes."
                                  : ": the EPSG code of the projection that these coordinates are in.");
  }
  if (!layer.crs.geographic()) {
    check_projected(layer, named_degrees, name, crs_flag, progress);
    return;
  }
  check_degrees(layer, name, crs_flag);
  for (Site& site : layer.sites) {
    if (site.position.x > 180) site.position.x -= 360;
  }
}

}  // namespace isohyet
