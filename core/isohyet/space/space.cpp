#include "isohyet/space/space.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/space/earth.h"

namespace isohyet {
namespace {

std::vector<Point> site_positions(std::span<const Site> sites, const Crs& from, const Crs& to) {
  std::vector<Point> positions;
  for (const Site& site : sites) positions.push_back(site.position);
  Transform(from, to).apply(positions);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (is_missing(positions[i].x) || (to.geographic() && std::abs(positions[i].y) > 90)) {
      throw InputError(
          "The point {} at ({}, {}) is not a valid position in {}. Check its coordinates and the layer's CRS.",
          sites[i].id, sites[i].position.x, sites[i].position.y, from.name());
    }
  }
  return positions;
}

}  // namespace

Space::Space(std::span<const Site> gauges, const Crs& crs) {
  if (gauges.empty()) throw InputError("There are no gauges. Give a layer with at least one.");
  Box box;
  for (const Site& gauge : gauges) box.include(gauge.position);
  planar_ = is_true_to_scale(crs, box);
  crs_ = planar_ ? crs : Crs::wgs84();
  if (planar_) {
    origin_ = {std::round(box.centre().x), std::round(box.centre().y)};
    metres_per_unit_ = crs.metres_per_unit();
    return;
  }
  origin_ = middle_of(site_positions(gauges, crs, crs_));
  centre_ = earth_centred(origin_);
  const double lon = origin_.x * std::numbers::pi / 180;
  const double lat = origin_.y * std::numbers::pi / 180;
  axes_ = {Location{-std::sin(lon), std::cos(lon), 0},
           Location{-std::sin(lat) * std::cos(lon), -std::sin(lat) * std::sin(lon), std::cos(lat)},
           Location{std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)}};
}

Location Space::locate(Point point) const {
  if (planar_) return {(point.x - origin_.x) * metres_per_unit_, (point.y - origin_.y) * metres_per_unit_};
  const Location place = earth_centred(point);
  const auto along = [&](const Location& axis) {
    return (place.x - centre_.x) * axis.x + (place.y - centre_.y) * axis.y + (place.z - centre_.z) * axis.z;
  };
  return {along(axes_[0]), along(axes_[1]), along(axes_[2])};
}

std::vector<Location> Space::locate(std::span<const Site> sites, const Crs& crs) const {
  std::vector<Location> locations;
  for (const Point& position : site_positions(sites, crs, crs_)) locations.push_back(locate(position));
  for (std::size_t i = 0; i < sites.size(); ++i) locations[i].elevation_m = sites[i].elevation_m;
  return locations;
}

Point Space::position(const Location& place) const {
  if (planar_) return {origin_.x + place.x / metres_per_unit_, origin_.y + place.y / metres_per_unit_};
  const auto along = [&](double Location::*axis) {
    return centre_.*axis + place.x * axes_[0].*axis + place.y * axes_[1].*axis + place.z * axes_[2].*axis;
  };
  return lon_lat_of({along(&Location::x), along(&Location::y), along(&Location::z)});
}

double Space::distance_m(const Location& a, const Location& b) const {
  const double chord = std::sqrt(squared_chord(a, b));
  return planar_ ? chord : 2 * kEarthRadiusM * std::asin(std::min(1.0, chord / (2 * kEarthRadiusM)));
}

double Space::chord_m(double distance_m) const {
  if (planar_ || distance_m >= std::numbers::pi * kEarthRadiusM) return distance_m;
  return 2 * kEarthRadiusM * std::sin(distance_m / (2 * kEarthRadiusM));
}

}  // namespace isohyet
