#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "isohyet/methods/network.h"

namespace isohyet {

struct Neighbour {
  std::uint32_t gauge = 0;
  float distance_m = 0;
  /// Inverse distance squared, eased close by so that no one gauge can decide alone.
  float weight = 0;
};

/// The other gauges around each gauge, nearest first.
class Neighbours {
 public:
  explicit Neighbours(const Network& network, double radius_m = std::numeric_limits<double>::infinity());

  /// Enough of them for a sparse year of a long record; in a network of up to 500 gauges, all.
  std::span<const Neighbour> of(std::size_t gauge) const { return lists_[gauge]; }
  std::span<const Neighbour> nearest(std::size_t gauge, std::size_t count) const {
    return of(gauge).first(std::min(count, of(gauge).size()));
  }

 private:
  std::vector<std::vector<Neighbour>> lists_;
};

}  // namespace isohyet
