#include "isohyet/methods/engine/near_slots.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "isohyet/records/records.h"

namespace isohyet {

NearSlots::NearSlots(std::span<const TileSlot> slots, const std::size_t* gauges, const double* distances_m2,
                     const Limits& limits)
    : size_(slots.size()), max_gauges_(limits.max_gauges) {
  for (std::size_t last = 0; last <= kMost; ++last) {
    const double reach_m2 = last < size_ ? std::min(limits.radius_m2, slots[last].ceiling_m2) : limits.radius_m2;
    reaches_[last].is_in_tables = limits.holds_all_gauges || reach_m2 < slots.back().floor_m2;
    for (std::size_t slot = 0; slot < size_; ++slot)
      reaches_[last].slots |= SlotMask{slots[slot].nearest_m2 <= reach_m2} << slot;
  }
  std::ranges::transform(slots, in_radius_.begin(), &TileSlot::in_radius);
  std::vector<std::size_t> order = all_indices(size_);
  for (std::size_t lane = 0; lane < kTileSize; ++lane) {
    std::ranges::sort(order, {},
                      [&](std::size_t slot) { return std::pair(distances_m2[slot * kTileSize + lane], gauges[slot]); });
    for (std::size_t place = 0; place < size_; ++place)
      places_[order[place] * kTileSize + lane] = static_cast<std::int8_t>(place);
  }
}

std::size_t NearSlots::last_needed(SlotMask slots) const {
  if (max_gauges_ > size_) return kMost;
  for (std::size_t i = 1; i < max_gauges_; ++i) slots &= slots - 1;
  return static_cast<std::size_t>(std::countr_zero(slots));
}

std::optional<SlotMask> NearSlots::candidates(SlotMask reported) const {
  const Reach& reach = reaches_[last_needed(reported & reaches_[kMost].slots)];
  return reach.is_in_tables ? std::optional(reported & reach.slots) : std::nullopt;
}

SlotMask NearSlots::rank(SlotMask candidates) {
  if (const std::size_t last = last_needed(candidates); last < kMost) {
    mark_first(places_.data(), candidates, reaches_[last].slots & ~candidates, max_gauges_, users_.data());
  } else {
    users_ = in_radius_;
  }
  SlotMask used = 0;
  for (SlotMask rest = candidates; rest != 0; rest &= rest - 1) {
    const int slot = std::countr_zero(rest);
    users_[slot] &= in_radius_[slot];
    used |= SlotMask{users_[slot] != 0} << slot;
  }
  return used;
}

}  // namespace isohyet
