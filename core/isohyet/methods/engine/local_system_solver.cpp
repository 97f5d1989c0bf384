#include "isohyet/methods/engine/local_system_solver.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/small_systems.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {
namespace {

std::size_t padded(std::size_t columns) { return (columns + 7) / 8 * 8; }

class LocalSystemSolver : public LocalSolver {
 public:
  LocalSystemSolver(const SystemMethod& method, const TileNeighbours& neighbours)
      : method_(method), neighbours_(neighbours), trend_rows_(method.trend_terms() * kTileSize) {
    method.trend_rows(neighbours.tile(), trend_rows_.data());
  }

  /// Shares no work between targets, so that a cell's value does not depend on which cells it is tiled with. A gauge
  /// that is left out is always alone in its tile, and takes the quicker way.
  void weigh_targets(double* weights, double* variance) override {
    if (prepare(neighbours_.tile().is_leave_one_out()) && !(set_up_system() && solve_system())) solve_set_by_set();
    std::copy_n(solution_.begin(), order_.size() * kTileSize, weights);
    for (std::size_t lane = 0; variance != nullptr && lane < kTileSize; ++lane)
      variance[lane] = own_variance_[lane] - explained_[lane];
  }

  void weigh_area(const TileRow& shares, double* weights) override {
    if (!prepare(true)) return;
    sums_.resize(order_.size());
    if (set_up_system() && solve_pooled(shares)) {
      for (std::size_t i = 0; i < order_.size(); ++i)
        sums_[i] = std::reduce(&solution_[i * kTileSize], &solution_[i * kTileSize] + system_.targets);
    } else {
      put_in_order(true);
      solve_set_by_set();
      weigh_rows(std::span(solution_).first(order_.size() * kTileSize), shares.data(), sums_.data());
    }
    for (std::size_t i = 0; i < order_.size(); ++i) weights[order_[i]] = sums_[i];
  }

 private:
  /// Returns whether any target has a gauge.
  bool prepare(bool share_work) {
    const std::span<const std::size_t> gauges = neighbours_.slot_gauges();
    if (gauge_covariance_.rows() < gauges.size()) {
      gauge_covariance_ = method_.gauge_covariance(gauges);
      similarities_.resize(gauges.size() * kTileSize);
      method_.similarity(neighbours_.tile(), gauges, similarities_.data(), own_variance_.data());
      by_target_.clear();
    }
    put_in_order(share_work);
    solution_.resize((order_.size() + method_.trend_terms()) * kTileSize, 0.0);
    return !order_.empty();
  }

  void put_in_order(bool share_work) {
    const std::span<const TargetMask> users = neighbours_.users();
    const TargetMask all = share_work ? neighbours_.reached() : 0;
    system_.shared = static_cast<std::size_t>(std::ranges::count(users, all));
    order_.resize(users.size());
    slots_.resize(users.size());
    system_.users.resize(users.size());
    for (std::size_t i = 0, shared = 0; i < users.size(); ++i) {
      const std::size_t is_shared = users[i] == all ? 1 : 0;
      const std::size_t place = is_shared * shared + (1 - is_shared) * (system_.shared + i - shared);
      shared += is_shared;
      order_[place] = i;
      slots_[place] = neighbours_.used_slots()[i];
      system_.users[place] = users[i];
    }
  }

  /// A target with too few gauges for the trend needs a fallback, which only GaugeSystem has.
  bool has_enough_gauges() const {
    std::array<TargetMask, 3> with_more_than{};
    for (const TargetMask users : neighbours_.users()) {
      with_more_than = {with_more_than[0] | users, with_more_than[1] | (with_more_than[0] & users),
                        with_more_than[2] | (with_more_than[1] & users)};
    }
    return with_more_than[method_.trend() == Trend::kHeight ? 2 : 1] == neighbours_.reached();
  }

  /// Returns false if the targets cannot be solved for together.
  bool set_up_system() {
    if (!method_.is_symmetric() || !has_enough_gauges()) return false;
    system_.gauges = slots_.size();
    system_.size = slots_.size() + method_.trend_terms();
    system_.targets = neighbours_.tile().size;
    system_.users.resize(system_.size, neighbours_.reached());
    system_.matrix.assign(system_.size * system_.stride(), 0.0);
    system_.right_sides.clear();
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      double* row = &system_.matrix[i * system_.stride()];
      const double* source = &gauge_covariance_(slots_[i], 0);
      for (std::size_t j = i; j < slots_.size(); ++j) row[j] = source[slots_[j]];
      const double height_m = method_.network().location(neighbours_.slot_gauges()[slots_[i]]).elevation_m;
      for (std::size_t j = slots_.size(); j < system_.size; ++j)
        row[j] = SystemMethod::trend_term(j - slots_.size(), height_m);
      system_.right_sides.push_back(&similarities_[slots_[i] * kTileSize]);
    }
    for (std::size_t term = 0; term < trend_rows_.size(); term += kTileSize)
      system_.right_sides.push_back(&trend_rows_[term]);
    return true;
  }

  bool solve_system() {
    // Wider than GaugeSystem's own test, so that it is the one to decide the doubtful cases.
    return solve_for_each_target(system_, 1000 * kLeastOwnVariance, solution_.data(), explained_.data());
  }

  /// Those of the `targets` that use the same gauges as the first of them.
  TargetMask alike(TargetMask targets) const {
    const int first = std::countr_zero(targets);
    for (std::size_t i = system_.shared; i < slots_.size(); ++i)
      targets &= system_.users[i] ^ ((system_.users[i] >> first & 1U) - 1);
    return targets;
  }

  /// A row for each target, times its share: the right-hand sides of the trend's terms, then of the slots.
  void lay_out_by_target(const TileRow& shares) {
    const std::size_t terms = method_.trend_terms();
    const std::size_t columns = terms + gauge_covariance_.rows();
    shares_ = shares;
    by_target_.assign(kTileSize * padded(columns), 0.0);
    for (std::size_t column = 0; column < columns; ++column) {
      const double* row =
          column < terms ? &trend_rows_[column * kTileSize] : &similarities_[(column - terms) * kTileSize];
      for (std::size_t lane = 0; lane < kTileSize; ++lane)
        by_target_[lane * padded(columns) + column] = shares[lane] * row[lane];
    }
  }

  /// Weights are linear in the right-hand side, so targets with the same gauges are solved for as one, their sum.
  bool solve_pooled(const TileRow& shares) {
    if (by_target_.empty() || shares != shares_) lay_out_by_target(shares);
    std::array<TargetMask, kTileSize> pools;
    std::size_t count = 0;
    for (TargetMask rest = neighbours_.reached(); rest != 0; rest &= ~pools[count++]) pools[count] = alike(rest);

    const std::size_t terms = method_.trend_terms();
    const std::size_t width = padded(terms + *std::ranges::max_element(slots_) + 1);
    by_pool_.resize(count * width);
    sum_marked_rows({by_target_.data(), by_target_.size() / kTileSize}, std::span(pools).first(count), width,
                    by_pool_.data());
    pooled_.resize(system_.size * kTileSize, 0.0);
    for (std::size_t i = 0; i < system_.size; ++i) {
      const double* column = &by_pool_[i < slots_.size() ? terms + slots_[i] : i - slots_.size()];
      double* row = &pooled_[i * kTileSize];
      for (std::size_t pool = 0; pool < count; ++pool) row[pool] = column[pool * width];
      system_.right_sides[i] = row;
      TargetMask users = 0;
      for (std::size_t pool = 0; pool < count && i >= system_.shared; ++pool)
        users |= TargetMask{(system_.users[i] & pools[pool]) != 0} << pool;
      system_.users[i] = users;
    }
    system_.targets = count;
    return solve_system();
  }

  void solve_set_by_set() {
    std::ranges::fill(solution_, 0.0);
    for (TargetMask rest = neighbours_.reached(); rest != 0;) {
      std::vector<std::size_t> members;
      for (std::size_t i = 0; i < slots_.size(); ++i) {
        if ((system_.users[i] >> std::countr_zero(rest) & 1U) != 0) members.push_back(i);
      }
      const TargetMask targets = alike(rest);
      solve_set(members, targets);
      rest &= ~targets;
    }
  }

  void solve_set(std::span<const std::size_t> members, TargetMask targets) {
    std::vector<std::size_t> slots;
    std::vector<std::size_t> gauges;
    for (const std::size_t i : members) {
      slots.push_back(slots_[i]);
      gauges.push_back(neighbours_.slot_gauges()[slots_[i]]);
    }
    const GaugeSystem system(method_, gauges, square_part(gauge_covariance_, slots));
    for (; targets != 0; targets &= targets - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(targets));
      const GaugeSystem::Solution solved = system.solve([&](std::size_t row) {
        return row < slots.size() ? similarities_[slots[row] * kTileSize + lane]
                                  : trend_rows_[(row - slots.size()) * kTileSize + lane];
      });
      for (std::size_t k = 0; k < members.size(); ++k) solution_[members[k] * kTileSize + lane] = solved.weights[k];
      explained_[lane] = solved.explained;
    }
  }

  const SystemMethod& method_;
  const TileNeighbours& neighbours_;
  // By slot.
  Matrix<double> gauge_covariance_;
  AlignedVector<double> similarities_;
  AlignedVector<double> trend_rows_;
  TileRow own_variance_{};
  TileRow shares_{};
  AlignedVector<double> by_target_;
  AlignedVector<double> by_pool_;
  // By unknown.
  std::vector<std::size_t> order_;  ///< its place among the used slots
  std::vector<std::size_t> slots_;
  SmallSystem system_;
  AlignedVector<double> pooled_;
  AlignedVector<double> solution_;
  std::vector<double> sums_;
  TileRow explained_{};
};

}  // namespace

LocalSolverFactory local_system_solvers(const SystemMethod& method) {
  return
      [&method](const TileNeighbours& neighbours) { return std::make_unique<LocalSystemSolver>(method, neighbours); };
}

}  // namespace isohyet
