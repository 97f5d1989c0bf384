#include "isohyet/methods/engine/local_routes.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "isohyet/base/parallel.h"

namespace isohyet {
namespace {

constexpr std::size_t kRunsPerJob = 32;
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

/// What one tile came to under the sets of gauges that it has met. However many gap patterns the network has, the
/// few gauges near one tile repeat theirs often.
class WeighingMemory {
 public:
  struct Weighing {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    double reached_share = 0;
  };

  explicit WeighingMemory(std::size_t groups) : entries_(std::bit_ceil(2 * groups)) {}

  void forget() {
    std::ranges::fill(entries_, Entry());
    slots.clear();
    weights.clear();
  }
  /// A key that shares its place with another pushes that one out, which only costs time.
  void keep(std::uint64_t key, Weighing weighing) { entry(key) = {key, weighing}; }
  std::optional<Weighing> recall(std::uint64_t key) {
    return key != 0 && entry(key).key == key ? std::optional(entry(key).weighing) : std::nullopt;
  }

  std::vector<std::uint32_t> slots;
  std::vector<double> weights;

 private:
  struct Entry {
    std::uint64_t key = 0;
    Weighing weighing;
  };
  Entry& entry(std::uint64_t key) {
    return entries_[(key * 0x9E3779B97F4A7C15U) >> (64 - std::countr_zero(entries_.size()))];
  }

  std::vector<Entry> entries_;
};

class AreaTile {
 public:
  AreaTile(const Method& method, const WeigherFactory& make_weigher, const Zone& zone, std::size_t run,
           WeighingMemory& memory)
      : cells_(zone, run),
        neighbours_(method.network(), method.neighbourhood(), cells_.tile),
        weigher_(make_weigher(neighbours_)),
        memory_(memory) {
    memory.forget();
  }

  /// `reported` is gauges x groups, of which `sums` has those from `first_group` on.
  void add_to(LocalSums& sums, const Matrix<std::uint8_t>& reported, std::size_t first_group) {
    Weighing current;
    std::vector<double*> columns;
    for (std::size_t group = 0; group < sums.reached.size(); ++group) {
      if (neighbours_.find_candidates(&reported(0, first_group + group), reported.columns()))
        current = recall_or_weigh();
      while (columns.size() < neighbours_.slot_gauges().size())
        columns.push_back(sums.of(neighbours_.slot_gauges()[columns.size()]).data());
      sums.reached[group] += current.reached_share;
      for (std::size_t i = current.first; i < current.first + current.count; ++i)
        columns[memory_.slots[i]][group] += memory_.weights[i];
    }
  }

 private:
  using Weighing = WeighingMemory::Weighing;

  Weighing recall_or_weigh() {
    const std::uint64_t candidates = slot_bits(neighbours_.candidates());
    if (const std::optional<Weighing> known = memory_.recall(candidates)) return *known;
    neighbours_.rank_candidates();
    const std::uint64_t used = slot_bits(neighbours_.used_slots());
    const std::optional<Weighing> known = memory_.recall(used);
    const Weighing weighing = known ? *known : weigh();
    memory_.keep(used, weighing);
    memory_.keep(candidates, weighing);
    return weighing;
  }

  Weighing weigh() {
    const std::span<const std::uint32_t> slots = neighbours_.used_slots();
    const std::size_t first = memory_.slots.size();
    memory_.slots.insert(memory_.slots.end(), slots.begin(), slots.end());
    memory_.weights.resize(memory_.slots.size());
    weigher_->weigh_area(cells_.shares, memory_.weights.data() + first);
    if (reached_ != neighbours_.reached()) {
      reached_ = neighbours_.reached();
      reached_share_ = 0;
      for (TargetMask rest = reached_; rest != 0; rest &= rest - 1)
        reached_share_ += cells_.shares[std::countr_zero(rest)];
    }
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(slots.size()), reached_share_};
  }

  ZoneTile cells_;
  TileNeighbours neighbours_;
  std::unique_ptr<TileWeigher> weigher_;
  WeighingMemory& memory_;
  TargetMask reached_ = 0;
  double reached_share_ = 0;
};

/// So that a tile reads each of its gauges' history in sequence.
Matrix<std::uint8_t> by_gauge(std::span<const StepGroup> groups, std::size_t gauges) {
  Matrix<std::uint8_t> reported(gauges, groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (std::size_t gauge = 0; gauge < gauges; ++gauge) reported(gauge, group) = groups[group].reported[gauge];
  }
  return reported;
}

/// Bounds the memory that a zone with thousands of gauges takes.
std::size_t groups_at_once(const Network& network, const Zone& zone) {
  const Box box = bounds(zone.cells);
  const auto inside = std::ranges::count_if(network.locations(), [&box](const Location& gauge) {
    return gauge.x >= box.x_min && gauge.x <= box.x_max && gauge.y >= box.y_min && gauge.y <= box.y_max;
  });
  return std::max<std::size_t>(4'000'000 / (static_cast<std::size_t>(inside) + 200), 1024);
}

struct ZoneJob {
  const Method& method;
  const WeigherFactory& make_weigher;
  const Matrix<std::uint8_t>& reported;
  ProgressCounter& counter;
};

LocalSums sum_over_zone(const ZoneJob& job, const Zone& zone, std::size_t first_group, std::size_t groups) {
  const std::size_t gauges = job.method.network().size();
  LocalSums total(gauges, groups);
  for (std::size_t wave = 0; wave < zone.runs(); wave += kRunsPerJob * kJobsAtOnce) {
    std::vector<LocalSums> parts(std::min(kJobsAtOnce, (zone.runs() - wave + kRunsPerJob - 1) / kRunsPerJob));
    parallel_for(parts.size(), [&](std::size_t part) {
      const std::size_t first = wave + part * kRunsPerJob;
      parts[part] = LocalSums(gauges, groups);
      WeighingMemory memory(groups);
      for (std::size_t run = first; run < std::min(first + kRunsPerJob, zone.runs()); ++run) {
        AreaTile(job.method, job.make_weigher, zone, run, memory).add_to(parts[part], job.reported, first_group);
        job.counter.add(groups);
      }
    });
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

void local_zone_weights(const Method& method, const WeigherFactory& make_weigher, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress) {
  ProgressCounter counter(progress, count_runs(zones) * groups.size());
  const Matrix<std::uint8_t> reported = by_gauge(groups, method.network().size());
  const ZoneJob job{method, make_weigher, reported, counter};
  parallel_for(zones.size(), [&](std::size_t zone) {
    const std::size_t at_once = groups_at_once(method.network(), zones[zone]);
    for (std::size_t first = 0; first < groups.size(); first += at_once) {
      send_local_sums(sum_over_zone(job, zones[zone], first, std::min(at_once, groups.size() - first)), zone, first,
                      sink);
    }
  });
}

}  // namespace isohyet
