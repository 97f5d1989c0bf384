#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/neighbour_masks.h"
#include "isohyet/methods/engine/near_slots.h"
#include "isohyet/methods/method.h"

namespace isohyet {

/// Finds the nearest reporting gauges of each of a tile's 64 targets, for one set of reporting gauges after another.
///
/// Gauges are given slots (local indices) in order of distance from the tile's centre, only as far out as is needed.
/// Most gauges are used by all of the targets or by none, so only the few others are ranked target by target.
class TileNeighbours {
 public:
  /// `tile` must outlive this object. A leave-one-out tile must hold exactly one target.
  TileNeighbours(const Network& network, const Neighbourhood& neighbourhood, const Tile& tile);

  /// Finds the reporting gauges that some target may use. Returns false if they are unchanged since the last call.
  /// Gauge g reported if `reported[g * stride]` is not 0.
  bool find_candidates(const std::uint8_t* reported, std::size_t stride);
  std::span<const std::uint32_t> candidates() const { return candidates_; }
  /// Works out which of the 64 targets use each gauge from `find_candidates`, under the neighbour limit and search
  /// radius.
  void rank_candidates();

  /// Precomputed distance ranks that speed up the neighbour search. Null until `rank_candidates` has been called often
  /// enough to repay the cost of building them.
  NearSlots* near_slots() { return near_.get(); }
  /// Takes the choice of gauges for each target from the last call to NearSlots::rank, and updates `used_slots`,
  /// `users` and `reached`. `used` is that call's result: the mask of the gauges that any target uses.
  void use_near_slots(SlotMask used);

  const Tile& tile() const { return tile_; }
  /// The network index of the gauge in each slot (its rank by distance from the centre of the 64 targets). Slots are
  /// only ever appended, so slot numbers stay valid.
  std::span<const std::size_t> slot_gauges() const { return slot_gauges_; }
  /// The slots (ranks by distance from the targets' centre) of the gauges that some target uses. They are sorted by
  /// network index, so that the order of summation, and hence the rounding, does not depend on how targets are split
  /// into tiles.
  std::span<const std::uint32_t> used_slots() const { return used_slots_; }
  /// For each gauge in `used_slots`, the bit mask of the targets whose estimates use it.
  std::span<const TargetMask> users() const { return users_; }
  /// The bit mask of the targets that have at least one reporting gauge within the search radius.
  TargetMask reached() const { return reached_; }

 private:
  bool add_slots();
  void tabulate_near_slots();
  void rank_by_distance();
  /// Ranks the gauges that may be among the nearest for only some targets (`contested_`), target by target, so that
  /// each target keeps only its `count` nearest of them.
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
