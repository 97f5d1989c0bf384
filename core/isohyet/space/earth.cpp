#include "isohyet/space/earth.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/base/text.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr double kEccentricitySquared = 6.694'379'990'14e-3;

/// The local metric of a CRS. For a small step along x and one along y, it holds their squared lengths on the ground
/// and their dot product, in square metres.
struct GroundSteps {
  double xx;
  double yy;
  double xy;
};

std::vector<GroundSteps> ground_steps(std::span<const Point> centres, Point step, const Transform& to_lon_lat,
                                      double degrees_per_unit) {
  std::vector<Point> ends;
  for (const Point& at : centres) {
    ends.insert(
        ends.end(),
        {{at.x - step.x / 2, at.y}, {at.x + step.x / 2, at.y}, {at.x, at.y - step.y / 2}, {at.x, at.y + step.y / 2}});
  }
  to_lon_lat.apply(ends);
  const auto between = [&](std::size_t first) {
    const Location a = earth_centred({ends[first].x * degrees_per_unit, ends[first].y * degrees_per_unit});
    const Location b = earth_centred({ends[first + 1].x * degrees_per_unit, ends[first + 1].y * degrees_per_unit});
    return Location{b.x - a.x, b.y - a.y, b.z - a.z};
  };
  std::vector<GroundSteps> steps;
  for (std::size_t i = 0; i < ends.size(); i += 4) {
    const Location u = between(i);
    const Location v = between(i + 2);
    steps.push_back({squared_chord(u, {}), squared_chord(v, {}), u.x * v.x + u.y * v.y + u.z * v.z});
  }
  return steps;
}

}  // namespace

Location earth_centred(Point lon_lat) {
  constexpr double kSemiMajorM = 6'378'137;
  const double lon = lon_lat.x * kRadiansPerDegree;
  const double lat = lon_lat.y * kRadiansPerDegree;
  const double sine = std::sin(lat);
  const double normal = kSemiMajorM / std::sqrt(1 - kEccentricitySquared * sine * sine);
  const double from_axis = normal * std::cos(lat);
  return {from_axis * std::cos(lon), from_axis * std::sin(lon), normal * (1 - kEccentricitySquared) * sine};
}

Point lon_lat_of(const Location& on_ellipsoid) {
  const double from_axis = std::hypot(on_ellipsoid.x, on_ellipsoid.y);
  return {std::atan2(on_ellipsoid.y, on_ellipsoid.x) / kRadiansPerDegree,
          std::atan2(on_ellipsoid.z, (1 - kEccentricitySquared) * from_axis) / kRadiansPerDegree};
}

Point middle_of(std::span<const Point> lon_lat) {
  Box box;
  for (const Point& point : lon_lat) box.include({wrapped_near(point.x, lon_lat.front().x, 360), point.y});
  if (box.width() < 180) return {std::remainder(box.centre().x, 360.0), box.centre().y};
  // Points that surround a pole have no central longitude, so use the direction of the sum of their Earth-centred
  // vectors.
  Location sum;
  for (const Point& point : lon_lat) {
    const Location place = earth_centred(point);
    sum = {sum.x + place.x, sum.y + place.y, sum.z + place.z};
  }
  return {std::atan2(sum.y, sum.x) / kRadiansPerDegree,
          std::atan2(sum.z, std::hypot(sum.x, sum.y)) / kRadiansPerDegree};
}

bool is_true_to_scale(const Crs& crs, const Box& box) {
  if (crs.geographic()) return false;
  if (!crs.on_earth()) return true;
  // Never treat Web Mercator as true to scale. Near the equator it would be within the 1% tolerance, but its metres are
  // never meant as ground distances.
  if (crs.wkt().find("Pseudo Mercator") != std::string::npos) return false;
  // Do not treat a cylindrical projection as true to scale near the edge of its world map, where points that are close
  // on the ground may lie at opposite edges.
  constexpr double kNearEdgeM = 18'000'000;
  if (std::max(-box.x_min, box.x_max) * crs.metres_per_unit() > kNearEdgeM && full_turn(crs) > 0) return false;

  std::vector<Point> probes;
  for (const double x : {box.x_min, box.centre().x, box.x_max}) {
    for (const double y : {box.y_min, box.centre().y, box.y_max}) probes.push_back({x, y});
  }
  constexpr double kProbeM = 100;
  const double step = kProbeM / crs.metres_per_unit();
  const Crs base = crs.unprojected();
  return std::ranges::all_of(
      ground_steps(probes, {step, step}, Transform(crs, base), base.degrees_per_unit()), [](const GroundSteps& ground) {
        // The largest and smallest scale factors are the axes of Tissot's indicatrix, from the metric's eigenvalues.
        const double mean = (ground.xx + ground.yy) / 2;
        const double spread = std::hypot((ground.xx - ground.yy) / 2, ground.xy);
        return kProbeM / std::sqrt(mean + spread) >= 0.99 && kProbeM / std::sqrt(mean - spread) <= 1.01;
      });
}

Crs local_projection(std::span<const Point> lon_lat) {
  const Point middle = middle_of(lon_lat);
  const int zone = std::clamp(static_cast<int>(std::floor((middle.x + 180) / 6)) + 1, 1, 60);
  const double meridian = zone * 6 - 183;
  // Use UTM only if every point is within 20 degrees of arc of the zone's central meridian, where it already overstates
  // lengths by 6%.
  const bool fits_zone = std::ranges::all_of(lon_lat, [meridian](const Point& point) {
    const double offset = std::abs(std::remainder(point.x - meridian, 360.0));
    return offset < 60 && offset * std::cos(point.y * kRadiansPerDegree) < 20;
  });
  if (fits_zone) return Crs::parse(formatted("EPSG:{}", (middle.y < 0 ? 32700 : 32600) + zone));
  return Crs::parse(
      formatted("+proj=laea +datum=WGS84 +units=m +lon_0={} +lat_0={}", std::round(middle.x), std::round(middle.y)));
}

std::vector<double> true_areas_m2(std::span<const Point> centres, Point size, const Transform& to_wgs84) {
  std::vector<double> areas;
  for (const GroundSteps& ground : ground_steps(centres, size, to_wgs84, 1)) {
    areas.push_back(std::sqrt(ground.xx * ground.yy - ground.xy * ground.xy));
  }
  return areas;
}

}  // namespace isohyet
