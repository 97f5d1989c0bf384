#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "isohyet/space/space.h"

namespace isohyet {

/// Targets (places to estimate) are processed in batches of 64, called tiles. That number fills whole SIMD vectors on
/// any processor, and lets a set of targets fit in one 64-bit mask.
inline constexpr std::size_t kTileSize = 64;
/// One value for each of the 64 targets (places to estimate) in a batch, or tile. A target's index in the row is called
/// its lane.
using TileRow = std::array<double, kTileSize>;

/// A target coincides with a gauge if their squared distance is below this: (1 mm)^2, in square metres.
inline constexpr double kAtGaugeM2 = 1e-6;

/// The coordinates of a batch of up to 64 targets, stored as a structure of arrays for SIMD code.
struct Tile {
  /// Takes 1 to 64 targets, and pads the arrays to 64 by repeating the last target.
  explicit Tile(std::span<const Location> targets) : size(targets.size()) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      const Location& target = targets[lane < size ? lane : size - 1];
      x[lane] = target.x;
      y[lane] = target.y;
      z[lane] = target.z;
      elevation_m[lane] = target.elevation_m;
    }
  }

  /// Makes a batch of targets for leave-one-out: they are `count` gauges from `first` on, and each is estimated from
  /// the others.
  static Tile leaving_out(std::span<const Location> gauges, std::size_t first, std::size_t count) {
    Tile tile(gauges.subspan(first, count));
    tile.first_gauge = first;
    return tile;
  }

  bool is_leave_one_out() const { return first_gauge.has_value(); }
  /// In a batch of leave-one-out targets, the index of the held-out gauge at position `lane` (0 to 63).
  std::size_t left_out_gauge(std::size_t lane) const { return *first_gauge + lane; }

  Location operator[](std::size_t lane) const { return {x[lane], y[lane], z[lane], elevation_m[lane]}; }

  alignas(64) TileRow x;
  alignas(64) TileRow y;
  alignas(64) TileRow z;
  alignas(64) TileRow elevation_m;
  std::size_t size;
  /// If the targets are consecutive gauges held out for leave-one-out, the index of the first. Otherwise empty.
  std::optional<std::size_t> first_gauge;
};

}  // namespace isohyet
