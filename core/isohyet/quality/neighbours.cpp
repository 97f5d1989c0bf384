#include "isohyet/quality/neighbours.h"

#include <algorithm>

#include "isohyet/base/parallel.h"

namespace isohyet {

Neighbours::Neighbours(const Network& network, double radius_m) : lists_(network.size()) {
  const std::size_t listed = network.size() <= 500 ? network.size() : 201;
  parallel_for(network.size(), [&](std::size_t gauge) {
    std::vector<Neighbour>& list = lists_[gauge];
    for (const Network::Neighbour& near : network.nearest(network.location(gauge), listed)) {
      const double distance_m = network.distance_m(gauge, near.gauge);
      if (near.gauge == gauge || distance_m > radius_m) continue;
      list.push_back({static_cast<std::uint32_t>(near.gauge), static_cast<float>(distance_m)});
    }
    if (list.empty()) return;
    const float spacing_m = std::max(list[std::min<std::size_t>(4, list.size() - 1)].distance_m, 1.0F);
    for (Neighbour& neighbour : list) {
      const float eased = neighbour.distance_m / spacing_m + 0.2F;
      neighbour.weight = 1 / (eased * eased);
    }
  });
}

}  // namespace isohyet
