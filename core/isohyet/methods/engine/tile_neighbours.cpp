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
  // The margin covers rounding.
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
                      range.most <= radius_m2_ ? all : all & mark_within(row, radius_m2_)});
    slot_gauges_.push_back(gauge);
  }
  std::ranges::sort(slots_by_gauge_, {}, [this](std::uint32_t slot) { return slot_gauges_[slot]; });
  return true;
}

bool TileNeighbours::find_candidates(const std::uint8_t* reported, std::size_t stride) {
  next_candidates_.clear();
  // Any `max_gauges_` reporting gauges bound how far a target may have to look.
  double reach_m2 = radius_m2_;
  double farthest_m2 = 0;
  for (std::size_t slot = 0; slot < slots_.size() || add_slots(); ++slot) {
    if (slot == slots_.size() || slots_[slot].floor_m2 > reach_m2) break;
    if (reported[slot_gauges_[slot] * stride] == 0 || slots_[slot].nearest_m2 > reach_m2) continue;
    next_candidates_.push_back(static_cast<std::uint32_t>(slot));
    farthest_m2 = std::max(farthest_m2, slots_[slot].farthest_m2);
    if (next_candidates_.size() == max_gauges_) reach_m2 = std::min(reach_m2, farthest_m2);
  }
  if (selected_before_ && next_candidates_ == candidates_) return false;
  selected_before_ = true;
  candidates_.swap(next_candidates_);

  return true;
}

void TileNeighbours::rank_candidates() {
  double nearest_rival_m2 = std::numeric_limits<double>::infinity();
  for (std::size_t i = max_gauges_; i < candidates_.size(); ++i) {
    nearest_rival_m2 = std::min(nearest_rival_m2, slots_[candidates_[i]].nearest_m2);
  }
  is_candidate_.assign(slots_.size(), 0);
  for (const std::uint32_t slot : candidates_) is_candidate_[slot] = 1;

  used_slots_.clear();
  users_.clear();
  contested_.clear();
  contested_rows_.clear();
  for (const std::uint32_t slot : slots_by_gauge_) {
    if (is_candidate_[slot] == 0) continue;
    if (slots_[slot].farthest_m2 >= nearest_rival_m2) {
      contested_.push_back(used_slots_.size());
      contested_rows_.push_back(&distances_m2_[slot * kTileSize]);
    }
    used_slots_.push_back(slot);
    users_.push_back(slots_[slot].in_radius);
  }
  contested_users_.resize(contested_.size());
  mark_nearest(contested_rows_, max_gauges_ - (used_slots_.size() - contested_.size()), contested_users_.data());
  for (std::size_t i = 0; i < contested_.size(); ++i) users_[contested_[i]] &= contested_users_[i];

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
