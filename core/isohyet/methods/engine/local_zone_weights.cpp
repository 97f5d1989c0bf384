#include "isohyet/methods/engine/local_routes.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "isohyet/base/parallel.h"

namespace isohyet {
namespace {

constexpr std::size_t kTilesPerJob = 32;
constexpr std::size_t kJobsAtOnce = 16;

/// Area-weighted sums of weights: for each gauge that has any, a number for each group.
struct LocalSums {
  LocalSums() = default;
  LocalSums(std::size_t gauges, std::size_t groups) : by_gauge(gauges), reached(groups) {}

  std::vector<double>& of(std::size_t gauge) {
    if (by_gauge[gauge].empty()) by_gauge[gauge].resize(reached.size());
    return by_gauge[gauge];
  }

  void add(const LocalSums& other) {
    const auto add_to = [](std::vector<double>& sum, const std::vector<double>& part) {
      std::ranges::transform(sum, part, sum.begin(), std::plus());
    };
    add_to(reached, other.reached);
    for (std::size_t gauge = 0; gauge < by_gauge.size(); ++gauge) {
      if (!other.by_gauge[gauge].empty()) add_to(of(gauge), other.by_gauge[gauge]);
    }
  }

  std::vector<std::vector<double>> by_gauge;
  std::vector<double> reached;
};

/// One bit for each slot; 0 if one is too far out for that.
std::uint64_t slot_bits(std::span<const std::uint32_t> slots) {
  std::uint64_t bits = 0;
  for (const std::uint32_t slot : slots) {
    if (slot >= 64) return 0;
    bits |= std::uint64_t{1} << slot;
  }
  return bits;
}

/// Numbers the sets of gauges that one tile has met. However many gap patterns the network has, the few gauges near
/// one tile repeat theirs often.
class KnownSets {
 public:
  explicit KnownSets(std::size_t groups) : places_(std::bit_ceil(2 * groups)) {}

  /// A key that shares its place with another pushes that one out, which only costs time.
  void insert(std::uint64_t key, std::uint32_t number) {
    entries_.push_back({key, number});
    place_of(key) = static_cast<std::uint32_t>(entries_.size() - 1);
  }
  std::optional<std::uint32_t> find(std::uint64_t key) {
    const Entry& entry = entries_[place_of(key)];
    return key != 0 && entry.key == key ? std::optional(entry.number) : std::nullopt;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t number = 0;
  };
  std::uint32_t& place_of(std::uint64_t key) {
    return places_[(key * 0x9E3779B97F4A7C15U) >> (64 - std::countr_zero(places_.size()))];
  }

  // The entries stand apart, so that both tables stay in the processor's cache.
  std::vector<std::uint32_t> places_;
  std::vector<Entry> entries_{1};
};

class AreaTile {
 public:
  AreaTile(const Method& method, const LocalSolverFactory& make_solver, const Zone& zone, std::size_t tile_index,
           std::size_t groups)
      : cells_(zone, tile_index),
        neighbours_(method.network(), method.neighbourhood(), cells_.tile),
        solver_(make_solver(neighbours_)),
        known_(groups),
        set_of_group_(groups) {}

  /// `reported` is gauges x groups, of which `sums` has those from `first_group` on.
  void add_to(LocalSums& sums, const Matrix<std::uint8_t>& reported, std::size_t first_group) {
    std::uint32_t set = 0;
    for (std::size_t group = 0; group < set_of_group_.size(); ++group) {
      if (neighbours_.find_candidates(&reported(0, first_group + group), reported.columns())) set = current_set();
      set_of_group_[group] = set;
    }
    add_by_set(reached_shares_, sums.reached);
    // One gauge at a time, so that memory is read in sequence.
    std::vector<double> weights(reached_shares_.size());
    for (std::size_t slot = 0; slot < by_slot_.size(); ++slot) {
      if (by_slot_[slot].empty()) continue;
      for (const SetWeight& one : by_slot_[slot]) weights[one.set] = one.weight;
      add_by_set(weights, sums.of(neighbours_.slot_gauges()[slot]));
      std::ranges::fill(weights, 0.0);
    }
  }

 private:
  struct SetWeight {
    std::uint32_t set;
    double weight;
  };

  void add_by_set(std::span<const double> values, std::span<double> sums) const {
    for (std::size_t group = 0; group < sums.size(); ++group) sums[group] += values[set_of_group_[group]];
  }

  std::uint32_t current_set() {
    const std::uint64_t candidates = slot_bits(neighbours_.candidates());
    if (const std::optional<std::uint32_t> known = known_.find(candidates)) return *known;
    neighbours_.rank_candidates();
    const std::uint64_t used = slot_bits(neighbours_.used_slots());
    const std::optional<std::uint32_t> known = known_.find(used);
    const std::uint32_t set = known ? *known : weigh_new_set();
    if (!known) known_.insert(used, set);
    if (candidates != used) known_.insert(candidates, set);
    return set;
  }

  std::uint32_t weigh_new_set() {
    const auto set = static_cast<std::uint32_t>(reached_shares_.size());
    const std::span<const std::uint32_t> slots = neighbours_.used_slots();
    weights_.resize(slots.size());
    solver_->weigh_area(cells_.shares, weights_.data());
    by_slot_.resize(neighbours_.slot_gauges().size());
    for (std::size_t i = 0; i < slots.size(); ++i) by_slot_[slots[i]].push_back({set, weights_[i]});
    if (reached_ != neighbours_.reached()) {
      reached_ = neighbours_.reached();
      reached_share_ = 0;
      for (TargetMask rest = reached_; rest != 0; rest &= rest - 1)
        reached_share_ += cells_.shares[std::countr_zero(rest)];
    }
    reached_shares_.push_back(reached_share_);
    return set;
  }

  ZoneTile cells_;
  TileNeighbours neighbours_;
  std::unique_ptr<LocalSolver> solver_;
  KnownSets known_;
  std::vector<std::uint32_t> set_of_group_;
  std::vector<double> reached_shares_;  ///< by set
  std::vector<std::vector<SetWeight>> by_slot_;
  std::vector<double> weights_;
  TargetMask reached_ = 0;
  double reached_share_ = 0;
};

/// So that a tile reads each of its gauges' history in sequence.
Matrix<std::uint8_t> by_gauge(std::span<const StepGroup> groups, std::size_t gauges) {
  Matrix<std::uint8_t> reported(gauges, groups.size());
  constexpr std::size_t kBlock = 64;
  parallel_for((groups.size() + kBlock - 1) / kBlock, [&](std::size_t block) {
    for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
      for (std::size_t group = block * kBlock; group < std::min((block + 1) * kBlock, groups.size()); ++group)
        reported(gauge, group) = groups[group].reported[gauge];
    }
  });
  return reported;
}

/// Bounds the cache that a zone with thousands of gauges takes.
std::size_t groups_at_once(const Network& network, const Zone& zone) {
  const Box box = bounds(zone.cells);
  const auto inside = std::ranges::count_if(network.locations(), [&box](const Location& gauge) {
    return gauge.x >= box.x_min && gauge.x <= box.x_max && gauge.y >= box.y_min && gauge.y <= box.y_max;
  });
  return std::max<std::size_t>(4'000'000 / (static_cast<std::size_t>(inside) + 200), 1024);
}

struct ZoneJob {
  const Method& method;
  const LocalSolverFactory& make_solver;
  const Matrix<std::uint8_t>& reported;
  ProgressCounter& counter;
};

LocalSums sum_over_zone(const ZoneJob& job, const Zone& zone, std::size_t first_group, std::size_t groups) {
  const std::size_t gauges = job.method.network().size();
  LocalSums total(gauges, groups);
  for (std::size_t wave = 0; wave < zone.tiles(); wave += kTilesPerJob * kJobsAtOnce) {
    std::vector<LocalSums> parts(std::min(kJobsAtOnce, (zone.tiles() - wave + kTilesPerJob - 1) / kTilesPerJob));
    parallel_for(parts.size(), [&](std::size_t part) {
      const std::size_t first = wave + part * kTilesPerJob;
      parts[part] = LocalSums(gauges, groups);
      for (std::size_t tile_index = first; tile_index < std::min(first + kTilesPerJob, zone.tiles()); ++tile_index) {
        AreaTile(job.method, job.make_solver, zone, tile_index, groups).add_to(parts[part], job.reported, first_group);
        job.counter.add(groups);
      }
    });
    if (zone.tiles() <= kTilesPerJob) return std::move(parts.front());
    for (const LocalSums& part : parts) total.add(part);
  }
  return total;
}

void send_local_sums(const LocalSums& sums, std::size_t zone, std::size_t first_group, const WeightSink& sink) {
  std::vector<std::size_t> touched;
  for (std::size_t gauge = 0; gauge < sums.by_gauge.size(); ++gauge) {
    if (!sums.by_gauge[gauge].empty()) touched.push_back(gauge);
  }
  std::vector<std::size_t> gauges;
  std::vector<double> weights;
  for (std::size_t group = 0; group < sums.reached.size(); ++group) {
    if (sums.reached[group] <= 0) continue;
    gauges.clear();
    weights.clear();
    for (const std::size_t gauge : touched) {
      if (sums.by_gauge[gauge][group] == 0) continue;
      gauges.push_back(gauge);
      weights.push_back(sums.by_gauge[gauge][group] / sums.reached[group]);
    }
    sink({zone, first_group + group, gauges, weights, sums.reached[group]});
  }
}

}  // namespace

void local_zone_weights(const Method& method, const LocalSolverFactory& make_solver, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress) {
  ProgressCounter counter(progress, count_tiles(zones) * groups.size());
  const Matrix<std::uint8_t> reported = by_gauge(groups, method.network().size());
  const ZoneJob job{method, make_solver, reported, counter};
  parallel_for(zones.size(), [&](std::size_t zone) {
    const std::size_t at_once = groups_at_once(method.network(), zones[zone]);
    for (std::size_t first = 0; first < groups.size(); first += at_once) {
      send_local_sums(sum_over_zone(job, zones[zone], first, std::min(at_once, groups.size() - first)), zone, first,
                      sink);
    }
  });
}

}  // namespace isohyet
