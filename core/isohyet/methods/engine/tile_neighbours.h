#pragma once

#include <cstdint>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/neighbour_masks.h"
#include "isohyet/methods/method.h"

namespace isohyet {

/// Which gauges each target of a tile uses, under one gap pattern after another.
///
/// Gauges get a slot in order of distance from the tile's middle, only as far out as some pattern needs.
/// Most are surely in or surely out for the whole tile, so only a few are ranked target by target.
class TileNeighbours {
 public:
  /// `tile` must outlive this. For leave-one-out it holds one gauge.
  TileNeighbours(const Network& network, const Neighbourhood& neighbourhood, const Tile& tile);

  /// Finds the reporting gauges that some target may use. Returns false if they are those of the last call.
  /// Gauge g reported if `reported[g * stride]` is not 0.
  bool find_candidates(const std::uint8_t* reported, std::size_t stride);
  std::span<const std::uint32_t> candidates() const { return candidates_; }
  /// Works out which target uses which candidate.
  void rank_candidates();

  const Tile& tile() const { return tile_; }
  /// The gauge in each slot. Slots are only ever added.
  std::span<const std::size_t> slot_gauges() const { return slot_gauges_; }
  /// The slots that some target uses, in the network's order, so that sums do not depend on how targets are tiled.
  std::span<const std::uint32_t> used_slots() const { return used_slots_; }
  /// For each of `used_slots`, the targets that use it.
  std::span<const TargetMask> users() const { return users_; }
  /// The targets that use any gauge.
  TargetMask reached() const { return reached_; }

 private:
  struct Slot {
    double floor_m2;  ///< no target is nearer than this to this gauge or to a later one
    double nearest_m2;
    double farthest_m2;
    double ceiling_m2;  ///< no target is further than this from this gauge or from an earlier one
    TargetMask in_radius;
  };

  bool add_slots();
  void put_slots_in_order();
  /// Leaves each contested gauge only the targets that have it among their `count` nearest of those.
  void settle_contest(std::size_t count);

  const Network& network_;
  const Tile& tile_;
  std::size_t max_gauges_;
  double radius_m2_;
  Location middle_;
  double tile_radius_m_ = 0;
  std::size_t searched_ = 0;

  std::vector<Slot> slots_;
  std::vector<std::size_t> slot_gauges_;
  std::vector<std::uint32_t> slots_by_gauge_;
  AlignedVector<double> distances_m2_;
  /// Each slot's place in each target's order. Empty until these slots have been ranked often enough to repay it.
  AlignedVector<std::int8_t> places_;
  std::size_t contests_ = 0;

  bool selected_before_ = false;
  std::vector<std::uint32_t> candidates_;
  std::vector<std::uint32_t> next_candidates_;
  std::vector<std::uint8_t> is_candidate_;
  std::vector<const double*> contested_rows_;
  std::vector<const std::int8_t*> contested_places_;
  std::vector<std::size_t> contested_;
  std::vector<TargetMask> contested_users_;
  std::vector<std::uint32_t> used_slots_;
  std::vector<TargetMask> users_;
  TargetMask reached_ = 0;
};

}  // namespace isohyet
