#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "isohyet/space/space.h"

namespace isohyet {

/// Targets go through the kernels 64 at a time: whole vectors on any processor, and one bit each in a word.
inline constexpr std::size_t kTileSize = 64;
using TileRow = std::array<double, kTileSize>;

/// A target this close to a gauge is at the gauge: one millimetre, squared.
inline constexpr double kAtGaugeM2 = 1e-6;

struct Tile {
  /// Takes 1 to 64 targets, and fills the spare lanes with the last.
  explicit Tile(std::span<const Location> targets) : size(targets.size()) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      const Location& target = targets[lane < size ? lane : size - 1];
      x[lane] = target.x;
      y[lane] = target.y;
      z[lane] = target.z;
      elevation_m[lane] = target.elevation_m;
    }
  }

  /// For leave-one-out: the targets are `count` gauges from `first` on, and each is estimated from the others.
  static Tile leaving_out(std::span<const Location> gauges, std::size_t first, std::size_t count) {
    Tile tile(gauges.subspan(first, count));
    tile.first_gauge = first;
    return tile;
  }

  bool is_leave_one_out() const { return first_gauge.has_value(); }
  /// The gauge that is the target in this lane of a leave-one-out tile.
  std::size_t left_out_gauge(std::size_t lane) const { return *first_gauge + lane; }

  Location operator[](std::size_t lane) const { return {x[lane], y[lane], z[lane], elevation_m[lane]}; }

  alignas(64) TileRow x;
  alignas(64) TileRow y;
  alignas(64) TileRow z;
  alignas(64) TileRow elevation_m;
  std::size_t size;
  /// Set by `leaving_out`.
  std::optional<std::size_t> first_gauge;
};

}  // namespace isohyet
