#include "isohyet/methods/engine/tile_neighbours.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "isohyet/kernels/distances.h"

namespace isohyet {

TileNeighbours::TileNeighbours(const Network& network, const Neighbourhood& neighbourhood, const Tile& tile)
    : network_(network),
      tile_(tile),
      max_gauges_(neighbourhood.max_gauges > 0 ? neighbourhood.max_gauges : network.size()),
      radius_m2_(std::pow(network.space().chord_m(neighbourhood.radius_m), 2)) {
  const Location first = tile[0];
  const Location last = tile[tile.size - 1];
  middle_ = {(first.x + last.x) / 2, (first.y + last.y) / 2, (first.z + last.z) / 2};
  alignas(64) TileRow from_middle;
  squared_distances(tile, middle_, Path::kStraight, from_middle.data());
  // The extra millimetre keeps this an upper bound on the targets' distance from the centre, despite rounding.
  tile_radius_m_ = std::sqrt(*std::ranges::max_element(from_middle)) + 1e-3;
}

bool TileNeighbours::add_slots() {
  if (searched_ == network_.size()) return false;
  const std::size_t first_search = max_gauges_ < network_.size() ? max_gauges_ + max_gauges_ / 2 + 4 : 16;
  const std::vector<Network::Neighbour> found =
      network_.nearest(middle_, std::max(first_search, searched_ + searched_ / 2));
  if (found.size() <= searched_) return false;
  const TargetMask all = ~TargetMask{0} >> (kTileSize - tile_.size);
  distances_m2_.resize(found.size() * kTileSize);
  for (; searched_ < found.size(); ++searched_) {
    const std::size_t gauge = found[searched_].gauge;
    if (tile_.is_leave_one_out() && gauge == tile_.left_out_gauge(0)) continue;
    double* row = &distances_m2_[slots_.size() * kTileSize];
    squared_distances(tile_, network_.location(gauge), Path::kStraight, row);
    const Extremes range = extremes(row);
    const double floor_m = std::max(0.0, found[searched_].chord_m - tile_radius_m_);
    slots_by_gauge_.push_back(static_cast<std::uint32_t>(slots_.size()));
    slots_.push_back({floor_m * floor_m, range.least, range.most,
                      std::max(range.most, slots_.empty() ? 0 : slots_.back().ceiling_m2),
                      range.most <= radius_m2_ ? all : all & mark_within(row, radius_m2_)});
    slot_gauges_.push_back(gauge);
  }
  std::ranges::sort(slots_by_gauge_, {}, [this](std::uint32_t slot) { return slot_gauges_[slot]; });
  next_candidates_.resize(slots_.size());
  if (near_ && near_->size() < NearSlots::kMost) near_.reset();
  return true;
}

// Whether a gauge reported is unpredictable, so the loops here are branch-free to avoid branch mispredictions.
bool TileNeighbours::find_candidates(const std::uint8_t* reported, std::size_t stride) {
  std::size_t slot = 0;
  std::size_t count = 0;
  const auto take_within = [&](double reach_m2, std::size_t most) {
    do {
      const std::span<const TileSlot> slots = slots_;
      const std::size_t* gauges = slot_gauges_.data();
      std::uint32_t* taken = next_candidates_.data();
      for (; slot < slots.size() && count < most && slots[slot].floor_m2 <= reach_m2; ++slot) {
        taken[count] = static_cast<std::uint32_t>(slot);
        count += static_cast<int>(reported[gauges[slot] * stride] != 0) &
                 static_cast<int>(slots[slot].nearest_m2 <= reach_m2);
      }
    } while (slot == slots_.size() && count < most && add_slots());
  };
  take_within(radius_m2_, max_gauges_);
  // Once `max_gauges_` reporting gauges are found, no target needs a gauge farther away than the farthest of them. Add
  // the other reporting gauges within that distance, which may be nearer to some targets.
  if (count == max_gauges_) take_within(std::min(radius_m2_, slots_[slot - 1].ceiling_m2), network_.size());
  const std::span<const std::uint32_t> found(next_candidates_.data(), count);
  if (selected_before_ && std::ranges::equal(found, candidates_)) return false;
  selected_before_ = true;
  candidates_.assign(found.begin(), found.end());
  return true;
}

void TileNeighbours::tabulate_near_slots() {
  const std::size_t count = std::min(slots_.size(), NearSlots::kMost);
  const bool holds_all = searched_ == network_.size() && count == slots_.size();
  near_ = std::make_unique<NearSlots>(std::span(slots_).first(count), slot_gauges_.data(), distances_m2_.data(),
                                      NearSlots::Limits{max_gauges_, radius_m2_, holds_all});
}

void TileNeighbours::use_near_slots(SlotMask used) {
  // Resize to the maximum first, so that the loop below can write each gauge's index unconditionally, and advance only
  // for gauges in use, instead of branching.
  used_slots_.resize(NearSlots::kMost + 1);
  std::size_t count = 0;
  for (const std::uint32_t slot : slots_by_gauge_) {
    used_slots_[count] = slot;
    count += slot < NearSlots::kMost ? used >> slot & 1U : 0;
  }
  used_slots_.resize(count);
  users_.resize(count);
  TargetMask reached = 0;
  for (std::size_t i = 0; i < count; ++i) reached |= users_[i] = near_->users(used_slots_[i]);
  reached_ = reached;
}

void TileNeighbours::settle_contest(std::size_t count) {
  contested_rows_.resize(contested_.size());
  for (std::size_t i = 0; i < contested_.size(); ++i)
    contested_rows_[i] = &distances_m2_[used_slots_[contested_[i]] * kTileSize];
  contested_users_.resize(contested_.size());
  mark_nearest(contested_rows_, count, contested_users_.data());
  for (std::size_t i = 0; i < contested_.size(); ++i) users_[contested_[i]] &= contested_users_[i];
}

void TileNeighbours::rank_candidates() {
  constexpr std::size_t kRankingsToRepayTables = 32;
  if (++rankings_ >= kRankingsToRepayTables && !near_ && !slots_.empty()) tabulate_near_slots();
  if (near_ && (candidates_.empty() || candidates_.back() < NearSlots::kMost)) {
    SlotMask candidates = 0;
    for (const std::uint32_t slot : candidates_) candidates |= SlotMask{1} << slot;
    use_near_slots(near_->rank(candidates));
  } else {
    rank_by_distance();
  }
}

void TileNeighbours::rank_by_distance() {
  double nearest_rival_m2 = std::numeric_limits<double>::infinity();
  for (std::size_t i = max_gauges_; i < candidates_.size(); ++i) {
    nearest_rival_m2 = std::min(nearest_rival_m2, slots_[candidates_[i]].nearest_m2);
  }
  is_candidate_.assign(slots_.size(), 0);
  std::uint8_t* is_candidate = is_candidate_.data();
  for (const std::uint32_t slot : candidates_) is_candidate[slot] = 1;

  used_slots_.resize(candidates_.size() + 1);
  std::size_t used = 0;
  for (const std::uint32_t slot : slots_by_gauge_) {
    used_slots_[used] = slot;
    used += is_candidate[slot];
  }
  users_.resize(used);
  contested_.resize(used);
  std::size_t contested = 0;
  for (std::size_t i = 0; i < used; ++i) {
    users_[i] = slots_[used_slots_[i]].in_radius;
    contested_[contested] = i;
    contested += slots_[used_slots_[i]].farthest_m2 >= nearest_rival_m2 ? 1 : 0;
  }
  contested_.resize(contested);
  if (contested > 0) settle_contest(max_gauges_ - (used - contested));

  reached_ = 0;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < users_.size(); ++i) {
    reached_ |= users_[i];
    used_slots_[kept] = used_slots_[i];
    users_[kept] = users_[i];
    kept += users_[i] != 0 ? 1 : 0;
  }
  used_slots_.resize(kept);
  users_.resize(kept);
}

}  // namespace isohyet
