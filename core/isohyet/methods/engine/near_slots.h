#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "isohyet/kernels/neighbour_masks.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// Bounds on the squared distances between one gauge and the targets of a tile (a batch of 64 places). A gauge's slot
/// is its rank by distance from the tile's centre.
struct TileSlot {
  double floor_m2;  ///< no target's squared distance to this gauge, or one farther from the centre, is less
  double nearest_m2;
  double farthest_m2;
  /// An upper bound on the squared distance from any target in the batch to this gauge, or to any gauge nearer the
  /// batch's centre.
  double ceiling_m2;
  TargetMask in_radius;
};

/// A set of gauges, as a bit mask over the 64 gauges nearest to the centre of a tile (a batch of 64 targets).
using SlotMask = std::uint64_t;

/// Precomputed distance ranks of the gauges nearest to a tile of targets. With at most 64 gauges, the set that reported
/// fits in one 64-bit mask, and finding every target's nearest reporting gauges takes a few SIMD operations on bytes.
class NearSlots {
 public:
  static constexpr std::size_t kMost = 64;

  struct Limits {
    std::size_t max_gauges;
    double radius_m2;
    bool holds_all_gauges;
  };

  /// Takes 1 to `kMost` gauges, each with a row of squared distances to the 64 targets. Ties in distance go to the
  /// gauge with the lower network index in `gauges`.
  NearSlots(std::span<const TileSlot> slots, const std::size_t* gauges, const double* distances_m2,
            const Limits& limits);

  std::size_t size() const { return size_; }
  /// The mask of the reporting gauges that some target may use. Returns nullopt if a target might need a gauge beyond
  /// the nearest (at most 64) whose distance ranks this object holds.
  std::optional<SlotMask> candidates(SlotMask reported) const;
  /// Finds which targets have each candidate gauge among their nearest within the search radius, for `users` to return.
  /// Returns the candidates that any target uses.
  SlotMask rank(SlotMask candidates);
  TargetMask users(std::size_t slot) const { return users_[slot]; }

 private:
  /// The mask of the gauges within the distance that a batch of targets may have to search, and whether all such gauges
  /// are among the nearest (at most 64) whose distance ranks are stored.
  struct Reach {
    SlotMask slots = 0;
    bool is_in_tables = false;
  };

  /// `slots` is a bit mask of gauges, nearest first. Returns the position of the gauge that fills the neighbour limit
  /// (the `max_gauges_`-th lowest set bit), or `kMost` if fewer bits are set.
  std::size_t last_needed(SlotMask slots) const;

  std::size_t size_;
  std::size_t max_gauges_;
  std::array<Reach, kMost + 1> reaches_;  ///< the gauges to search, by rank of the last neighbour needed
  std::array<TargetMask, kMost> in_radius_{};
  std::array<TargetMask, kMost> users_{};
  alignas(64) std::array<std::int8_t, kMost * kTileSize> places_{};  ///< each gauge's distance rank at each target
};

}  // namespace isohyet
