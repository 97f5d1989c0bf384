#include "isohyet/methods/engine/local_routes.h"

#include <algorithm>
#include <bit>
#include <deque>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/matrix_product.h"

namespace isohyet {
namespace {

// Tiles that go through the gap patterns together, and so share the cost of reading each pattern.
constexpr std::size_t kRunsPerJob = 16;
constexpr std::size_t kJobsAtOnce = 32;
// Bounds the memory that a zone with thousands of gauges takes.
constexpr std::size_t kGroupsAtOnce = 4096;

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

class AreaTile {
 public:
  AreaTile(const Method& method, const WeigherFactory& make_weigher, const Zone& zone, std::size_t run)
      : cells_(zone, run),
        neighbours_(method.network(), method.neighbourhood(), cells_.tile),
        weigher_(make_weigher(neighbours_)) {}

  void add_to(LocalSums& sums, const GapPattern& reported, std::size_t group) {
    if (neighbours_.select(reported)) reweigh(sums);
    sums.reached[group] += reached_share_;
    for (std::size_t i = 0; i < weights_.size(); ++i) columns_[i][group] += weights_[i];
  }

 private:
  void reweigh(LocalSums& sums) {
    columns_.clear();
    for (const std::uint32_t slot : neighbours_.used_slots()) {
      columns_.push_back(sums.of(neighbours_.slot_gauges()[slot]).data());
    }
    weights_.resize(columns_.size());
    weigher_->weigh_area(cells_.shares, weights_.data());
    if (reached_ == neighbours_.reached()) return;
    reached_ = neighbours_.reached();
    reached_share_ = 0;
    for (TargetMask rest = reached_; rest != 0; rest &= rest - 1)
      reached_share_ += cells_.shares[std::countr_zero(rest)];
  }

  ZoneTile cells_;
  TileNeighbours neighbours_;
  std::unique_ptr<TileWeigher> weigher_;
  std::vector<double> weights_;
  std::vector<double*> columns_;
  TargetMask reached_ = 0;
  double reached_share_ = 0;
};

LocalSums sum_over_zone(const Method& method, const WeigherFactory& make_weigher, const Zone& zone,
                        std::span<const StepGroup> groups, ProgressCounter& counter) {
  LocalSums total(method.network().size(), groups.size());
  for (std::size_t wave = 0; wave < zone.runs(); wave += kRunsPerJob * kJobsAtOnce) {
    std::vector<LocalSums> parts(std::min(kJobsAtOnce, (zone.runs() - wave + kRunsPerJob - 1) / kRunsPerJob));
    parallel_for(parts.size(), [&](std::size_t job) {
      const std::size_t first = wave + job * kRunsPerJob;
      std::deque<AreaTile> tiles;
      for (std::size_t run = first; run < std::min(first + kRunsPerJob, zone.runs()); ++run) {
        tiles.emplace_back(method, make_weigher, zone, run);
      }
      parts[job] = LocalSums(method.network().size(), groups.size());
      for (std::size_t group = 0; group < groups.size(); ++group) {
        for (AreaTile& tile : tiles) tile.add_to(parts[job], groups[group].reported, group);
        counter.add(tiles.size());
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

class LocalEstimator : public Estimator {
 public:
  LocalEstimator(const Method& method, WeigherFactory make_weigher, const Matrix<double>& rain_mm,
                 std::span<const StepGroup> groups)
      : method_(method), make_weigher_(std::move(make_weigher)), rain_mm_(rain_mm), groups_(groups) {}

  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    TileNeighbours neighbours(method_.network(), method_.neighbourhood(), tile);
    const std::unique_ptr<TileWeigher> weigher = make_weigher_(neighbours);
    AlignedVector<double> weights;
    TileRow tile_variance{};
    std::vector<double> readings;
    for (const StepGroup& group : groups_) {
      const bool is_wanted = !tile.first_gauge || group.reported[*tile.first_gauge] != 0;
      if (is_wanted && neighbours.select(group.reported)) {
        weights.resize(neighbours.used_slots().size() * kTileSize);
        weigher->weigh_targets(weights.data(), variance != nullptr ? tile_variance.data() : nullptr);
      }
      if (is_wanted) apply(neighbours, weights.data(), group, readings, rain_mm);
      rain_mm += group.steps.size() * kTileSize;
      if (variance != nullptr) variance = std::ranges::copy(tile_variance, variance).out;
    }
  }

 private:
  void apply(const TileNeighbours& neighbours, const double* weights, const StepGroup& group,
             std::vector<double>& readings, double* out) const {
    readings.clear();
    for (const std::size_t step : group.steps) {
      for (const std::uint32_t slot : neighbours.used_slots()) {
        readings.push_back(rain_mm_(step, neighbours.slot_gauges()[slot]));
      }
    }
    const std::size_t used = neighbours.used_slots().size();
    const std::size_t targets = neighbours.tile().size;
    multiply({readings.data(), used}, {weights, kTileSize}, {out, kTileSize},
             {group.steps.size(), used, (targets + 7) / 8 * 8});
    for (TargetMask rest = ~neighbours.reached(); rest != 0; rest &= rest - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(rest));
      if (lane >= targets) break;
      for (std::size_t step = 0; step < group.steps.size(); ++step) out[step * kTileSize + lane] = kMissing;
    }
  }

  const Method& method_;
  WeigherFactory make_weigher_;
  const Matrix<double>& rain_mm_;
  std::span<const StepGroup> groups_;
};

}  // namespace

void local_zone_weights(const Method& method, const WeigherFactory& make_weigher, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress) {
  ProgressCounter counter(progress, count_runs(zones) * groups.size());
  parallel_for(zones.size(), [&](std::size_t zone) {
    for (std::size_t first = 0; first < groups.size(); first += kGroupsAtOnce) {
      const auto block = groups.subspan(first, std::min(kGroupsAtOnce, groups.size() - first));
      send_local_sums(sum_over_zone(method, make_weigher, zones[zone], block, counter), zone, first, sink);
    }
  });
}

std::unique_ptr<Estimator> local_estimator(const Method& method, WeigherFactory make_weigher,
                                           const Matrix<double>& rain_mm, std::span<const StepGroup> groups) {
  return std::make_unique<LocalEstimator>(method, std::move(make_weigher), rain_mm, groups);
}

}  // namespace isohyet
