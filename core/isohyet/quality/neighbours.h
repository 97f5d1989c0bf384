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
  /// The neighbouring gauge's inverse-distance-squared weight. An offset is added to the distance, so that a very close
  /// gauge cannot dominate.
  float weight = 0;
};

/// The other gauges around each gauge, nearest first.
class Neighbours {
 public:
  explicit Neighbours(const Network& network, double radius_m = std::numeric_limits<double>::infinity());

  /// A gauge's neighbours, nearest first: all within the radius, but only the nearest 200 in a network of over 500
  /// gauges.
  std::span<const Neighbour> of(std::size_t gauge) const { return lists_[gauge]; }
  std::span<const Neighbour> nearest(std::size_t gauge, std::size_t count) const {
    return of(gauge).first(std::min(count, of(gauge).size()));
  }

 private:
  std::vector<std::vector<Neighbour>> lists_;
};

}  // namespace isohyet
