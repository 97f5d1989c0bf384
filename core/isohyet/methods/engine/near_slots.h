#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "isohyet/kernels/neighbour_masks.h"
#include "isohyet/kernels/tile.h"

namespace isohyet {

/// Where a gauge lies from a tile. Slots are in order of distance from the tile's middle.
struct TileSlot {
  double floor_m2;  ///< no target is nearer than this to this gauge or to a later one
  double nearest_m2;
  double farthest_m2;
  double ceiling_m2;  ///< no target is further than this from this gauge or from an earlier one
  TargetMask in_radius;
};

/// One bit for each of a tile's first slots.
using SlotMask = std::uint64_t;

/// Tables of a tile's first slots, with which a gap pattern is a word, and ranking it takes a few vectors of bytes.
class NearSlots {
 public:
  static constexpr std::size_t kMost = 64;

  struct Limits {
    std::size_t max_gauges;
    double radius_m2;
    bool holds_all_gauges;
  };

  /// Takes 1 to `kMost` slots, and a tile row of squared distances for each. A tie goes to the lower of `gauges`.
  NearSlots(std::span<const TileSlot> slots, const std::size_t* gauges, const double* distances_m2,
            const Limits& limits);

  std::size_t size() const { return size_; }
  /// The reporting gauges that some target may use. Nothing if one might lie outside the tables.
  std::optional<SlotMask> candidates(SlotMask reported) const;
  /// Works out `users` for the candidates, and returns those that have any.
  SlotMask rank(SlotMask candidates);
  TargetMask users(std::size_t slot) const { return users_[slot]; }

 private:
  /// How far targets may have to look.
  struct Reach {
    SlotMask slots = 0;
    bool is_in_tables = false;
  };

  /// The slot of the last of the first `max_gauges_`, or `kMost` if there are fewer.
  std::size_t last_needed(SlotMask slots) const;

  std::size_t size_;
  std::size_t max_gauges_;
  std::array<Reach, kMost + 1> reaches_;  ///< by `last_needed`
  std::array<TargetMask, kMost> in_radius_{};
  std::array<TargetMask, kMost> users_{};
  alignas(64) std::array<std::int8_t, kMost * kTileSize> places_{};  ///< each slot's place in each target's order
};

}  // namespace isohyet
