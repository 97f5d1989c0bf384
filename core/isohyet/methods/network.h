#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "isohyet/space/space.h"

namespace isohyet {

/// The gauges' ids and locations, with a nearest-neighbour index. It holds no readings.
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
  /// The gauges' map coordinates, in the CRS of `space()`.
  std::span<const Point> positions() const { return positions_; }
  double distance_m(std::size_t a, std::size_t b) const { return space_.distance_m(locations_[a], locations_[b]); }
  /// The typical gauge spacing, always above 0: the median distance from a gauge to its second nearest neighbour. Using
  /// the second keeps pairs of co-located gauges from shrinking it.
  double spacing_m() const;
  /// Whether every gauge has a height.
  bool has_heights() const;

  /// Estimates a place's height by inverse distance weighting of the nearest gauges' heights. Returns kMissing if none
  /// of those gauges has a height.
  double height_near(const Location& place) const;

  /// The `count` gauges nearest to `target` (or all, if fewer), nearest first. A tie goes to the gauge with the lower
  /// index.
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
