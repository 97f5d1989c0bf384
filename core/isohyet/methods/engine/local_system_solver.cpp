#include "isohyet/methods/engine/local_system_solver.h"

#include <algorithm>
#include <bit>

#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/pooled_system.h"
#include "isohyet/kernels/small_systems.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {
namespace {

// The fast SIMD solvers give up if a pivot is below this fraction of its diagonal element, and the general solver,
// GaugeSystem, takes over. The limit is stricter than GaugeSystem's own test for a nearly singular system, so that
// GaugeSystem decides every borderline case.
constexpr double kLeastPivot = 1000 * kLeastOwnVariance;

class LocalSystemSolver : public LocalSolver {
 public:
  LocalSystemSolver(const SystemMethod& method, const TileNeighbours& neighbours)
      : method_(method), neighbours_(neighbours), terms_(static_cast<std::uint32_t>(method.trend_terms())) {}

  /// Solves for the gauges' weights at each of a tile's 64 targets. No step of the Gaussian elimination is shared
  /// between targets, so that the rounding of a cell's value does not depend on the other cells in its tile. A
  /// leave-one-out tile has only one target, so it can use the faster shared elimination.
  void weigh_targets(double* weights, double* variance) override {
    if (prepare(neighbours_.tile().is_leave_one_out()) && !(can_solve_together() && solve_each())) solve_set_by_set();
    std::copy_n(solution_.begin(), order_.size() * kTileSize, weights);
    for (std::size_t lane = 0; variance != nullptr && lane < kTileSize; ++lane)
      variance[lane] = own_variance_[lane] - explained_[lane];
  }

  void weigh_area(const TileRow& shares, double* weights) override {
    if (!prepare(true)) return;
    sums_.resize(order_.size());
    if (!(can_solve_together() && solve_pooled(shares))) {
      solve_set_by_set();
      weigh_rows(std::span(solution_).first(order_.size() * kTileSize), shares.data(), sums_.data());
    }
    for (std::size_t i = 0; i < order_.size(); ++i) weights[order_[i]] = sums_[i];
  }

 private:
  /// Updates the cached covariances and orders the linear system's unknowns. With `share_work`, the gauges that every
  /// target uses come first, to be eliminated only once. Returns whether any target has a gauge to use.
  bool prepare(bool share_work) {
    if (table_.rows() < terms_ + neighbours_.slot_gauges().size()) tabulate();
    put_in_order(share_work);
    solution_.resize(std::max(solution_.size(), unknowns_.columns.size() * kTileSize), 0.0);
    return !order_.empty();
  }

  void tabulate() {
    const std::span<const std::size_t> gauges = neighbours_.slot_gauges();
    const Matrix<double> covariance = method_.gauge_covariance(gauges);
    table_ = Matrix<double>(terms_ + gauges.size(), terms_ + gauges.size());
    for (std::size_t slot = 0; slot < gauges.size(); ++slot) {
      std::ranges::copy(covariance.row(slot), &table_(terms_ + slot, terms_));
      const double height_m = method_.network().location(gauges[slot]).elevation_m;
      for (std::size_t term = 0; term < terms_; ++term)
        table_(term, terms_ + slot) = table_(terms_ + slot, term) = SystemMethod::trend_term(term, height_m);
    }
    right_sides_.resize(table_.rows() * kTileSize);
    method_.trend_rows(neighbours_.tile(), right_sides_.data());
    method_.similarity(neighbours_.tile(), gauges, right_sides_.data() + terms_ * kTileSize, own_variance_.data());
    by_target_.clear();
  }

  void put_in_order(bool share_work) {
    const std::span<const TargetMask> users = neighbours_.users();
    const std::span<const std::uint32_t> slots = neighbours_.used_slots();
    const TargetMask all = share_work ? neighbours_.reached() : 0;
    const auto all_shared = static_cast<std::size_t>(std::ranges::count(users, all));
    unknowns_.shared = all_shared;
    unknowns_.gauges = users.size();
    unknowns_.targets = neighbours_.reached();
    order_.resize(users.size());
    unknowns_.columns.resize(users.size() + terms_);
    unknowns_.users.resize(users.size() + terms_);
    for (std::size_t i = 0, shared = 0; i < users.size(); ++i) {
      const std::size_t is_shared = users[i] == all ? 1 : 0;
      const std::size_t place = is_shared * shared + (1 - is_shared) * (all_shared + i - shared);
      shared += is_shared;
      order_[place] = static_cast<std::uint32_t>(i);
      unknowns_.columns[place] = terms_ + slots[i];
      unknowns_.users[place] = users[i];
    }
    for (std::uint32_t term = 0; term < terms_; ++term) {
      unknowns_.columns[users.size() + term] = term;
      unknowns_.users[users.size() + term] = unknowns_.targets;
    }
  }

  /// Whether the SIMD solvers can be used: the system must be symmetric, and every target must have enough gauges for
  /// the trend. Otherwise the slower GaugeSystem, which handles both cases, must solve it.
  bool can_solve_together() const {
    if (!method_.is_symmetric()) return false;
    if (unknowns_.shared > 2) return true;
    std::array<TargetMask, 3> with_more_than{};
    for (const TargetMask users : neighbours_.users()) {
      with_more_than = {with_more_than[0] | users, with_more_than[1] | (with_more_than[0] & users),
                        with_more_than[2] | (with_more_than[1] & users)};
    }
    return with_more_than[method_.trend() == Trend::kHeight ? 2 : 1] == neighbours_.reached();
  }

  bool solve_each() {
    const std::span<const std::uint32_t> columns = unknowns_.columns;
    system_.shared = unknowns_.shared;
    system_.gauges = unknowns_.gauges;
    system_.size = columns.size();
    system_.targets = neighbours_.tile().size;
    system_.users = unknowns_.users;
    system_.matrix.assign(system_.size * system_.stride(), 0.0);
    system_.right_sides.clear();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      double* row = &system_.matrix[i * system_.stride()];
      const double* source = &table_(columns[i], 0);
      for (std::size_t j = i; j < columns.size(); ++j) row[j] = source[columns[j]];
      system_.right_sides.push_back(&right_sides_[columns[i] * kTileSize]);
    }
    return solve_for_each_target(system_, kLeastPivot, solution_.data(), explained_.data());
  }

  bool solve_pooled(const TileRow& shares) {
    if (by_target_.empty() || shares != shares_) {
      const std::size_t stride = in_whole_vectors(table_.rows());
      shares_ = shares;
      by_target_.assign(kTileSize * stride, 0.0);
      for (std::size_t column = 0; column < table_.rows(); ++column) {
        for (std::size_t lane = 0; lane < kTileSize; ++lane)
          by_target_[lane * stride + column] = shares[lane] * right_sides_[column * kTileSize + lane];
      }
      unknowns_.table = {table_.data(), table_.columns()};
      unknowns_.by_target = {by_target_.data(), stride};
    }
    return solve_for_sum(unknowns_, kLeastPivot, sums_.data());
  }

  /// Returns the subset of `targets` that use exactly the same gauges as the first target in the mask.
  TargetMask with_same_gauges(TargetMask targets) const {
    const int first = std::countr_zero(targets);
    for (const TargetMask users : unknowns_.users) targets &= users ^ ((users >> first & 1U) - 1);
    return targets;
  }

  void solve_set_by_set() {
    std::ranges::fill(solution_, 0.0);
    for (TargetMask rest = neighbours_.reached(); rest != 0;) {
      std::vector<std::size_t> members;
      for (std::size_t i = 0; i < order_.size(); ++i) {
        if ((unknowns_.users[i] >> std::countr_zero(rest) & 1U) != 0) members.push_back(i);
      }
      const TargetMask targets = with_same_gauges(rest);
      solve_set(members, targets);
      rest &= ~targets;
    }
  }

  void solve_set(std::span<const std::size_t> members, TargetMask targets) {
    std::vector<std::size_t> columns;
    std::vector<std::size_t> gauges;
    for (const std::size_t i : members) {
      columns.push_back(unknowns_.columns[i]);
      gauges.push_back(neighbours_.slot_gauges()[columns.back() - terms_]);
    }
    const GaugeSystem system(method_, gauges, square_part(table_, columns));
    for (; targets != 0; targets &= targets - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(targets));
      const GaugeSystem::Solution solved = system.solve([&](std::size_t row) {
        return right_sides_[(row < columns.size() ? columns[row] : row - columns.size()) * kTileSize + lane];
      });
      for (std::size_t k = 0; k < members.size(); ++k) solution_[members[k] * kTileSize + lane] = solved.weights[k];
      explained_[lane] = solved.explained;
    }
  }

  const SystemMethod& method_;
  const TileNeighbours& neighbours_;
  std::uint32_t terms_;
  // The system matrix and the targets' right-hand sides. Their rows are the trend terms, then the nearby gauges in
  // order of distance from the centre of the 64 targets.
  Matrix<double> table_;
  AlignedVector<double> right_sides_;
  AlignedVector<double> by_target_;  ///< a row per target: its right-hand side times its share of the zone's area
  TileRow shares_{};
  TileRow own_variance_{};
  // The members below are indexed by the linear system's unknowns (gauges, then trend terms), in order of elimination.
  std::vector<std::uint32_t> order_;  ///< for each gauge in elimination order, its index in `used_slots()`
  PooledSystem unknowns_;
  SmallSystem system_;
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
