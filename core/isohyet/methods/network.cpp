#include "isohyet/methods/network.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <nanoflann.hpp>
#include <tuple>

namespace isohyet {

struct Network::Index {
  struct Cloud {
    std::vector<std::array<double, 3>> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t point, std::size_t axis) const { return points[point][axis]; }
    template <typename Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
      return false;
    }
  };
  using Metric = nanoflann::L2_Simple_Adaptor<double, Cloud, double, std::uint32_t>;

  explicit Index(Cloud points) : cloud(std::move(points)), tree(3, cloud) {}

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<Metric, Cloud, 3, std::uint32_t> tree;
};

Network::Network(std::span<const Site> gauges, const Crs& crs)
    : space_(gauges, crs), locations_(space_.locate(gauges, crs)) {
  for (const Site& gauge : gauges) {
    ids_.push_back(gauge.id);
    positions_.push_back(gauge.position);
  }
  Transform(crs, space_.crs()).apply(positions_);
  Index::Cloud cloud;
  for (const Location& location : locations_) cloud.points.push_back({location.x, location.y, location.z});
  index_ = std::make_unique<Index>(std::move(cloud));
}

Network::~Network() = default;

double Network::spacing_m() const {
  std::vector<double> distances;
  for (const Location& gauge : locations_) distances.push_back(nearest(gauge, 3).back().chord_m);
  std::ranges::sort(distances);
  return std::max({distances[distances.size() / 2], distances.back() / 100, 1.0});
}

double Network::height_near(const Location& place) const {
  constexpr std::size_t kGaugesAround = 6;
  double sum = 0;
  double weights = 0;
  for (const Neighbour& neighbour : nearest(place, kGaugesAround)) {
    const double height = locations_[neighbour.gauge].elevation_m;
    if (is_missing(height)) continue;
    const double weight = 1 / (neighbour.chord_m * neighbour.chord_m + 1);
    sum += weight * height;
    weights += weight;
  }
  return weights > 0 ? sum / weights : kMissing;
}

bool Network::has_heights() const {
  return std::ranges::none_of(locations_, [](const Location& gauge) { return is_missing(gauge.elevation_m); });
}

std::vector<Network::Neighbour> Network::nearest(const Location& target, std::size_t count) const {
  count = std::min(count, size());
  const std::array<double, 3> query{target.x, target.y, target.z};
  // The k-d tree breaks ties arbitrarily, so fetch more than `count` gauges, until all that tie for last place are in.
  std::size_t asked = std::min(count + 1, size());
  std::vector<std::uint32_t> gauges;
  std::vector<double> squared;
  while (true) {
    gauges.resize(asked);
    squared.resize(asked);
    gauges.resize(index_->tree.knnSearch(query.data(), asked, gauges.data(), squared.data()));
    if (count == 0 || gauges.size() < asked || asked == size() || squared.back() > squared[count - 1]) break;
    asked = std::min(2 * asked, size());
  }
  std::vector<Neighbour> found(gauges.size());
  for (std::size_t i = 0; i < found.size(); ++i) found[i] = {gauges[i], std::sqrt(squared[i])};
  std::ranges::sort(found, {}, [](const Neighbour& one) { return std::tuple(one.chord_m, one.gauge); });
  found.resize(std::min(count, found.size()));
  return found;
}

}  // namespace isohyet
