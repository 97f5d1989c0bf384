#include "isohyet/maps/proximity.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

constexpr double kFarM = 100'000;
constexpr double kWrongRegionM = 1'000'000;

struct Disc {
  std::string name;
  Location centre;
  double radius_m;
};

std::vector<Disc> discs_around(const CatchmentLayer& catchments, const Space& space) {
  std::vector<Site> probes;
  for (const Catchment& catchment : catchments.catchments) {
    const Box box = narrowest_bounds({&catchment, 1}, catchments.crs);
    probes.push_back({catchment.name, box.centre()});
    probes.push_back({catchment.name, {box.x_min, box.y_min}});
  }
  const std::vector<Location> located = space.locate(probes, catchments.crs);
  std::vector<Disc> discs;
  for (std::size_t i = 0; i < located.size(); i += 2)
    discs.push_back({probes[i].id, located[i], space.distance_m(located[i], located[i + 1])});
  return discs;
}

/// The distance from a gauge to the nearest gauge at a different position. Coincident gauges are skipped, because
/// gauges with unknown coordinates are often all put at 0, 0.
double distance_to_next_m(const Network& network, const Location& gauge) {
  constexpr std::size_t kNeighboursToSearch = 16;
  for (const Network::Neighbour& other : network.nearest(gauge, kNeighboursToSearch)) {
    if (other.chord_m > 1) return other.chord_m;
  }
  return 0;
}

/// The IDs of gauges that are far both from every catchment and from all other gauges. Distance from the catchments
/// alone is no sign of a mistake, since the user may pass a whole national network.
std::vector<std::string> stray_gauges(const Network& network, std::span<const Disc> discs) {
  if (network.size() < 3) return {};
  std::vector<double> spacings;
  for (const Location& gauge : network.locations()) spacings.push_back(distance_to_next_m(network, gauge));
  std::vector<double> sorted = spacings;
  std::ranges::sort(sorted);
  const double isolation_m = std::max(2 * kFarM, 10 * sorted[sorted.size() / 2]);
  std::vector<std::string> strays;
  for (std::size_t gauge = 0; gauge < network.size(); ++gauge) {
    const auto is_far = [&](const Disc& disc) {
      return network.space().distance_m(network.location(gauge), disc.centre) > disc.radius_m + isolation_m;
    };
    if (spacings[gauge] > isolation_m && std::ranges::all_of(discs, is_far)) strays.push_back(network.id(gauge));
  }
  return strays;
}

/// Warns of catchments or points that are far from every gauge, and of isolated gauges. Throws InputError if all are
/// very far from the gauges. `discs` are their bounding circles, and `noun` is "catchment" or "point".
void check_discs(const Network& network, std::span<const Disc> discs, const std::string& noun, Progress& progress) {
  std::vector<std::string> far_names;
  double least_gap_m = std::numeric_limits<double>::infinity();
  for (const Disc& disc : discs) {
    const Location& nearest = network.location(network.nearest(disc.centre, 1).front().gauge);
    const double gap_m = network.space().distance_m(nearest, disc.centre) - disc.radius_m;
    least_gap_m = std::min(least_gap_m, gap_m);
    if (gap_m > kFarM) far_names.push_back(disc.name);
  }
  const Message remedy = Message("Check the CRS of both layers ({}, {}), and that x and y are not swapped.",
                                 setting("gauges-crs"), setting(formatted("{}s-crs", noun)));
  if (least_gap_m > std::max(kWrongRegionM, 3 * network.spacing_m())) {
    throw InputError("The gauges are far from every {}: the nearest is {} km away. {}", noun,
                     fixed(least_gap_m / 1000, 0), remedy);
  }
  if (!far_names.empty()) {
    progress.warn("Every gauge is far (over {} km) from {}. {}", kFarM / 1000, listed(far_names), remedy);
  }
  if (const std::vector<std::string> strays = stray_gauges(network, discs); !strays.empty()) {
    progress.warn("These gauges are far from every {} and from the other gauges: {}. Check their coordinates.", noun,
                  listed(strays));
  }
}

}  // namespace

void warn_of_stray_gauges(const Network& network, Progress& progress) {
  if (const std::vector<std::string> strays = stray_gauges(network, {}); !strays.empty()) {
    progress.warn("These gauges are far from all the others, and stretch the map: {}. Check their coordinates, or {}.",
                  listed(strays), pass("extent"));
  }
}

void check_proximity(const Network& network, const CatchmentLayer& catchments, Progress& progress) {
  check_discs(network, discs_around(catchments, network.space()), "catchment", progress);
}

void check_proximity(const Network& network, const SiteLayer& points, Progress& progress) {
  const std::vector<Location> located = network.space().locate(points.sites, points.crs);
  std::vector<Disc> discs;
  for (std::size_t i = 0; i < located.size(); ++i) discs.push_back({points.sites[i].id, located[i], 0});
  check_discs(network, discs, "point", progress);
}

}  // namespace isohyet
