#include <algorithm>
#include <bit>

#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/engine/local_routes.h"

namespace isohyet {
namespace {

class LocalEstimator : public Estimator {
 public:
  LocalEstimator(const Method& method, LocalSolverFactory make_solver, const Matrix<double>& rain_mm,
                 std::span<const StepGroup> groups)
      : method_(method), make_solver_(std::move(make_solver)), rain_mm_(rain_mm), groups_(groups) {}

  void estimate(const Tile& tile, double* rain_mm, double* variance) const override {
    TileNeighbours neighbours(method_.network(), method_.neighbourhood(), tile);
    const std::unique_ptr<LocalSolver> solver = make_solver_(neighbours);
    AlignedVector<double> weights;
    TileRow tile_variance{};
    std::vector<double> readings;
    for (const StepGroup& group : groups_) {
      const bool is_wanted = !tile.is_leave_one_out() || group.reported[tile.left_out_gauge(0)] != 0;
      if (is_wanted && neighbours.find_candidates(group.reported.data(), 1)) {
        neighbours.rank_candidates();
        weights.resize(neighbours.used_slots().size() * kTileSize);
        solver->weigh_targets(weights.data(), variance != nullptr ? tile_variance.data() : nullptr);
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
             {group.steps.size(), used, in_whole_vectors(targets)});
    for (TargetMask rest = ~neighbours.reached(); rest != 0; rest &= rest - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(rest));
      if (lane >= targets) break;
      for (std::size_t step = 0; step < group.steps.size(); ++step) out[step * kTileSize + lane] = kMissing;
    }
  }

  const Method& method_;
  LocalSolverFactory make_solver_;
  const Matrix<double>& rain_mm_;
  std::span<const StepGroup> groups_;
};

}  // namespace

std::unique_ptr<Estimator> local_estimator(const Method& method, LocalSolverFactory make_solver,
                                           const Matrix<double>& rain_mm, std::span<const StepGroup> groups) {
  return std::make_unique<LocalEstimator>(method, std::move(make_solver), rain_mm, groups);
}

}  // namespace isohyet
