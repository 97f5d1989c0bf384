#include "isohyet/methods/engine/local_routes.h"

#include <algorithm>
#include <bit>
#include <optional>

#include <hwy/cache_control.h>

#include "isohyet/base/parallel.h"
#include "isohyet/methods/engine/zone_extent.h"

namespace isohyet {
namespace {

constexpr std::size_t kTilesPerJob = 32;
constexpr std::size_t kJobsAtOnce = 16;

/// Each gauge's weight summed over an area, for each StepGroup (the time steps at which the same gauges reported). A
/// gauge's vector is allocated on first use.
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

/// A direct-mapped cache from a set of gauges (a bit mask) to the index of the weights already computed for it in one
/// tile (a batch of 64 cells). Even if the network has many gap patterns, the few gauges near one tile repeat the same
/// sets often.
class GaugeSetCache {
 public:
  explicit GaugeSetCache(std::size_t groups) : hash_buckets_(std::bit_ceil(2 * groups)) {}

  /// On a hash collision the new key evicts the old one, which only means that the weights for the evicted set of
  /// gauges may be computed again.
  void insert(std::uint64_t key, std::uint32_t number) {
    entries_.push_back({key, number});
    hash_bucket_of(key) = static_cast<std::uint32_t>(entries_.size() - 1);
  }
  std::optional<std::uint32_t> find(std::uint64_t key) {
    const Entry& entry = entries_[hash_bucket_of(key)];
    return entry.key == key && &entry != entries_.data() ? std::optional(entry.number) : std::nullopt;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t number = 0;
  };
  std::uint32_t& hash_bucket_of(std::uint64_t key) {
    return hash_buckets_[(key * 0x9E3779B97F4A7C15U) >> (64 - std::countr_zero(hash_buckets_.size()))];
  }

  // The hash table holds only indices into `entries_`, which keeps both small enough for the processor's cache.
  std::vector<std::uint32_t> hash_buckets_;
  std::vector<Entry> entries_{1};  ///< entry 0 is a sentinel for an empty bucket
};

/// A gauge's weight summed over one tile (a batch of 64 cells), and a pointer to that gauge's running sums over the
/// whole zone, one for each gap pattern, to which the weight is added.
struct WeightToAdd {
  double* sums;
  double weight;
};

class AreaTile {
 public:
  /// `terms` is a scratch buffer. It is cleared here, so successive tiles can reuse one allocation.
  AreaTile(const Method& method, const LocalSolverFactory& make_solver, const Zone& zone, std::size_t tile_index,
           std::size_t groups, AlignedVector<WeightToAdd>& terms)
      : cells_(zone, tile_index),
        neighbours_(method.network(), method.neighbourhood(), cells_.tile),
        solver_(make_solver(neighbours_)),
        known_(groups),
        terms_(terms) {
    terms.clear();
  }

  /// Adds the gauges' weights, summed over this tile's 64 cells, to `sums`, for each group (the time steps with one gap
  /// pattern) from `first_group` on. `reported` is a gauges x groups matrix of which gauges reported.
  void add_to(LocalSums& sums, const Matrix<std::uint8_t>& reported, std::size_t first_group) {
    const std::size_t groups = sums.reached.size();
    for (std::size_t group = 0; group < groups; ++group) {
      const CachedWeights set = sets_[set_of(reported, first_group + group, sums)];
      const std::span<const WeightToAdd> terms(terms_.data() + set.first, set.size);
      sums.reached[group] += set.reached_share;
      for (const WeightToAdd& term : terms) term.sums[group] += term.weight;
      // Prefetch explicitly: each gauge's running sums are a separate array, and there are too many for the hardware
      // prefetcher.
      if (group % 8 == 0 && group + 24 < groups) {
        for (const WeightToAdd& term : terms) hwy::Prefetch(term.sums + group + 24);
      }
    }
  }

 private:
  static constexpr std::size_t kBlock = 64;

  /// The cached weights of one set of gauges, as a range of `terms_`, and the share of the zone's area that they cover.
  struct CachedWeights {
    std::uint32_t first;
    std::uint32_t size;
    double reached_share;
  };

  std::uint32_t set_of(const Matrix<std::uint8_t>& reported, std::size_t group, LocalSums& sums) {
    if (NearSlots* near = neighbours_.near_slots()) {
      if (const std::optional<SlotMask> candidates = near->candidates(pattern(reported, group, near->size())))
        return near_set(*near, *candidates, sums);
    }
    if (neighbours_.find_candidates(&reported(0, group), reported.columns())) {
      neighbours_.rank_candidates();
      last_found_ = weigh_new_set(sums);
    }
    return last_found_;
  }

  /// Returns the bit mask of which of the tile's nearest `slots` gauges reported in `group` (the time steps with one
  /// gap pattern). Masks are built for 64 groups at a time, so that each gauge's row of `reported` is read
  /// sequentially.
  SlotMask pattern(const Matrix<std::uint8_t>& reported, std::size_t group, std::size_t slots) {
    if (slots != pattern_slots_ || group >= first_pattern_ + kBlock) {
      pattern_slots_ = slots;
      first_pattern_ = group;
      const std::size_t count = std::min(kBlock, reported.columns() - group);
      pattern_bytes_ = {};
      for (std::size_t slot = 0; slot < slots; ++slot) {
        const std::uint8_t* history = &reported(neighbours_.slot_gauges()[slot], group);
        hwy::Prefetch(history + std::min(2 * kBlock, reported.columns() - group - 1));
        const auto bit = static_cast<std::uint8_t>(1U << slot % 8);
        for (std::size_t i = 0; i < count; ++i) pattern_bytes_[slot / 8][i] |= history[i] & bit;
      }
    }
    SlotMask bits = 0;
    for (std::size_t byte = 0; byte < pattern_bytes_.size(); ++byte)
      bits |= SlotMask{pattern_bytes_[byte][group - first_pattern_]} << 8 * byte;
    return bits;
  }

  std::uint32_t near_set(NearSlots& near, SlotMask candidates, LocalSums& sums) {
    if (const std::optional<std::uint32_t> known = known_.find(candidates)) return *known;
    const SlotMask used = near.rank(candidates);
    std::optional<std::uint32_t> set = known_.find(used);
    if (!set) {
      neighbours_.use_near_slots(used);
      set = weigh_new_set(sums);
      known_.insert(used, *set);
    }
    if (candidates != used) known_.insert(candidates, *set);
    return *set;
  }

  std::uint32_t weigh_new_set(LocalSums& sums) {
    const std::span<const std::uint32_t> slots = neighbours_.used_slots();
    const auto first = static_cast<std::uint32_t>(terms_.size());
    weights_.resize(slots.size());
    solver_->weigh_area(cells_.shares, weights_.data());
    sums_by_slot_.resize(neighbours_.slot_gauges().size());
    terms_.resize(first + slots.size());
    for (std::size_t i = 0; i < slots.size(); ++i) {
      double*& of_gauge = sums_by_slot_[slots[i]];
      if (of_gauge == nullptr) of_gauge = sums.of(neighbours_.slot_gauges()[slots[i]]).data();
      terms_[first + i] = {of_gauge, weights_[i]};
    }
    if (reached_ != neighbours_.reached()) {
      reached_ = neighbours_.reached();
      reached_share_ = 0;
      for (TargetMask rest = reached_; rest != 0; rest &= rest - 1)
        reached_share_ += cells_.shares[std::countr_zero(rest)];
    }
    sets_.push_back({first, static_cast<std::uint32_t>(slots.size()), reached_share_});
    return static_cast<std::uint32_t>(sets_.size() - 1);
  }

  ZoneTile cells_;
  TileNeighbours neighbours_;
  std::unique_ptr<LocalSolver> solver_;
  std::array<std::array<std::uint8_t, kBlock>, sizeof(SlotMask)> pattern_bytes_{};
  std::size_t first_pattern_ = 0;
  std::size_t pattern_slots_ = 0;
  GaugeSetCache known_;
  std::uint32_t last_found_ = 0;
  std::vector<CachedWeights> sets_;
  AlignedVector<WeightToAdd>& terms_;
  AlignedVector<double> weights_;
  std::vector<double*> sums_by_slot_;
  TargetMask reached_ = 0;
  double reached_share_ = 0;
};

/// Returns a gauges x groups matrix that is 0xFF where the gauge reported and 0 elsewhere, where a group is the time
/// steps with one gap pattern. This layout lets each gauge's history be read sequentially.
Matrix<std::uint8_t> by_gauge(std::span<const StepGroup> groups, std::size_t gauges) {
  Matrix<std::uint8_t> reported(gauges, groups.size());
  constexpr std::size_t kBlock = 64;
  parallel_for((groups.size() + kBlock - 1) / kBlock, [&](std::size_t block) {
    for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
      for (std::size_t group = block * kBlock; group < std::min((block + 1) * kBlock, groups.size()); ++group)
        reported(gauge, group) = groups[group].reported[gauge] != 0 ? 0xFF : 0;
    }
  });
  return reported;
}

/// How many gap patterns to process at once for a zone. The more gauges the zone has, the fewer, which bounds the
/// memory for the sums of weights, one for each gauge and pattern.
std::size_t groups_at_once(const Network& network, const Zone& zone) {
  return std::max<std::size_t>(4'000'000 / (gauges_in_extent(network, zone) + 200), 1024);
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
      AlignedVector<WeightToAdd> terms;
      for (std::size_t tile_index = first; tile_index < std::min(first + kTilesPerJob, zone.tiles()); ++tile_index) {
        AreaTile(job.method, job.make_solver, zone, tile_index, groups, terms)
            .add_to(parts[part], job.reported, first_group);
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
  std::vector<std::size_t> gauges(touched.size());
  std::vector<double> weights(touched.size());
  for (std::size_t group = 0; group < sums.reached.size(); ++group) {
    const double reached = sums.reached[group];
    if (reached <= 0) continue;
    std::size_t count = 0;
    for (const std::size_t gauge : touched) {
      gauges[count] = gauge;
      weights[count] = sums.by_gauge[gauge][group];
      count += weights[count] != 0 ? 1 : 0;
    }
    for (std::size_t i = 0; i < count; ++i) weights[i] /= reached;
    sink({zone, first_group + group, std::span(gauges).first(count), std::span(weights).first(count), reached});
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
