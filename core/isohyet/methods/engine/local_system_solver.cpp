#include "isohyet/methods/engine/local_system_solver.h"

#include <algorithm>
#include <bit>

#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/small_systems.h"
#include "isohyet/methods/engine/gauge_system.h"

namespace isohyet {
namespace {

class LocalSystemSolver : public LocalSolver {
 public:
  LocalSystemSolver(const SystemMethod& method, const TileNeighbours& neighbours)
      : method_(method), neighbours_(neighbours), trend_rows_(method.trend_terms() * kTileSize) {
    method.trend_rows(neighbours.tile(), trend_rows_.data());
  }

  /// Shares no work between targets, so that a cell's value does not depend on which cells it is tiled with.
  void weigh_targets(double* weights, double* variance) override {
    solve(false);
    std::copy_n(solution_.begin(), order_.size() * kTileSize, weights);
    for (std::size_t lane = 0; variance != nullptr && lane < kTileSize; ++lane)
      variance[lane] = own_variance_[lane] - explained_[lane];
  }

  void weigh_area(const TileRow& shares, double* weights) override {
    solve(neighbours_.reached() == ~TargetMask{0} >> (kTileSize - neighbours_.tile().size));
    sums_.resize(order_.size());
    weigh_rows(std::span(solution_).first(order_.size() * kTileSize), shares.data(), sums_.data());
    for (std::size_t i = 0; i < order_.size(); ++i) weights[order_[i]] = sums_[i];
  }

 private:
  void solve(bool share_work) {
    const std::span<const std::size_t> gauges = neighbours_.slot_gauges();
    if (gauge_covariance_.rows() < gauges.size()) {
      gauge_covariance_ = method_.gauge_covariance(gauges);
      similarities_.resize(gauges.size() * kTileSize);
      method_.similarity(neighbours_.tile(), gauges, similarities_.data(), own_variance_.data());
    }
    put_in_order(share_work);
    solution_.resize((order_.size() + method_.trend_terms()) * kTileSize, 0.0);
    if (order_.empty()) return;
    if (!method_.is_symmetric() || !has_enough_gauges() || !solve_together()) solve_set_by_set();
  }

  void put_in_order(bool share_work) {
    const std::span<const TargetMask> users = neighbours_.users();
    order_.clear();
    for (std::size_t i = 0; share_work && i < users.size(); ++i) {
      if (users[i] == neighbours_.reached()) order_.push_back(i);
    }
    system_.shared = order_.size();
    for (std::size_t i = 0; i < users.size(); ++i) {
      if (!share_work || users[i] != neighbours_.reached()) order_.push_back(i);
    }
    slots_.clear();
    system_.users.clear();
    for (const std::size_t i : order_) {
      slots_.push_back(neighbours_.used_slots()[i]);
      system_.users.push_back(users[i]);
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

  bool solve_together() {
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
    // Wider than GaugeSystem's own test, so that it is the one to decide the doubtful cases.
    return solve_for_each_target(system_, 1000 * kLeastOwnVariance, solution_.data(), explained_.data());
  }

  void solve_set_by_set() {
    std::ranges::fill(solution_, 0.0);
    for (TargetMask rest = neighbours_.reached(); rest != 0;) {
      TargetMask alike = rest;
      std::vector<std::size_t> members;
      for (std::size_t i = 0; i < slots_.size(); ++i) {
        const bool is_member = (system_.users[i] >> std::countr_zero(rest) & 1U) != 0;
        alike &= is_member ? system_.users[i] : ~system_.users[i];
        if (is_member) members.push_back(i);
      }
      solve_set(members, alike);
      rest &= ~alike;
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
  // By unknown.
  std::vector<std::size_t> order_;  ///< its place among the used slots
  std::vector<std::size_t> slots_;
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
