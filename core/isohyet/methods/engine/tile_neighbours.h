#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/neighbour_masks.h"
#include "isohyet/methods/engine/near_slots.h"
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

  /// A quicker way to the same result. Null until patterns have been ranked often enough to repay its tables.
  NearSlots* near_slots() { return near_.get(); }
  /// Takes the result of its last `rank`.
  void use_near_slots(SlotMask used);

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
  bool add_slots();
  void tabulate_near_slots();
  void rank_by_distance();
  /// Leaves each contested gauge only the targets that have it among their `count` nearest of those.
  void settle_contest(std::size_t count);

  const Network& network_;
  const Tile& tile_;
  std::size_t max_gauges_;
  double radius_m2_;
  Location middle_;
  double tile_radius_m_ = 0;
  std::size_t searched_ = 0;

  std::vector<TileSlot> slots_;
  std::vector<std::size_t> slot_gauges_;
  std::vector<std::uint32_t> slots_by_gauge_;
  AlignedVector<double> distances_m2_;
  std::unique_ptr<NearSlots> near_;
  std::size_t rankings_ = 0;

  bool selected_before_ = false;
  std::vector<std::uint32_t> candidates_;
  std::vector<std::uint32_t> next_candidates_;
  std::vector<std::uint8_t> is_candidate_;
  std::vector<const double*> contested_rows_;
  std::vector<std::size_t> contested_;
  std::vector<TargetMask> contested_users_;
  AlignedVector<std::uint32_t> used_slots_;
  AlignedVector<TargetMask> users_;
  TargetMask reached_ = 0;
};

}  // namespace isohyet
