#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "isohyet/space/space.h"

namespace isohyet {

/// Where the gauges are: all that a method knows about them.
class Network {
 public:
  struct Neighbour {
    std::size_t gauge;
    double chord_m;
  };

  Network(std::span<const Site> gauges, const Crs& crs);
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  ~Network();

  std::size_t size() const { return locations_.size(); }
  const Space& space() const { return space_; }
  const std::string& id(std::size_t gauge) const { return ids_[gauge]; }
  const Location& location(std::size_t gauge) const { return locations_[gauge]; }
  std::span<const Location> locations() const { return locations_; }
  /// In the CRS of the Space.
  std::span<const Point> positions() const { return positions_; }
  double distance_m(std::size_t a, std::size_t b) const { return space_.distance_m(locations_[a], locations_[b]); }
  /// The median distance to the second nearest gauge, which twin gauges do not shrink. Above 0.
  double spacing_m() const;
  /// Whether every gauge has a height.
  bool has_heights() const;

  /// A stand-in height for a place, from the gauges around it; kMissing if none of those has one.
  double height_near(const Location& place) const;

  /// Up to `count` gauges, nearest first; of two at the same distance, the one listed first.
  std::vector<Neighbour> nearest(const Location& target, std::size_t count) const;

 private:
  struct Index;
  Space space_;
  std::vector<std::string> ids_;
  std::vector<Location> locations_;
  std::vector<Point> positions_;
  std::unique_ptr<Index> index_;
};

}  // namespace isohyet
