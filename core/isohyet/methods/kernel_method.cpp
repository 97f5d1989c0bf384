#include "isohyet/methods/kernel_method.h"

#include <algorithm>

#include "isohyet/methods/engine/kernel_routes.h"
#include "isohyet/methods/engine/local_routes.h"
#include "isohyet/records/records.h"

namespace isohyet {
namespace {

class LocalKernelSolver : public LocalSolver {
 public:
  LocalKernelSolver(const KernelMethod& method, const TileNeighbours& neighbours)
      : method_(method), neighbours_(neighbours) {}

  void weigh_targets(double* weights, double* /*variance*/) override {
    share_out(used_rows(), neighbours_.users().data(), weights);
  }

  void weigh_area(const TileRow& shares, double* weights) override {
    sum_shared_out(used_rows(), neighbours_.users().data(), shares.data(), weights);
  }

 private:
  std::span<const double* const> used_rows() {
    const std::size_t known = kernel_.size() / kTileSize;
    const std::span<const std::size_t> gauges = neighbours_.slot_gauges();
    if (known < gauges.size()) {
      kernel_.resize(gauges.size() * kTileSize);
      method_.kernel(neighbours_.tile(), gauges.subspan(known), &kernel_[known * kTileSize]);
    }
    rows_.clear();
    for (const std::uint32_t slot : neighbours_.used_slots()) rows_.push_back(&kernel_[slot * kTileSize]);
    return rows_;
  }

  const KernelMethod& method_;
  const TileNeighbours& neighbours_;
  AlignedVector<double> kernel_;
  std::vector<const double*> rows_;
};

LocalSolverFactory local_kernel_solvers(const KernelMethod& method) {
  return
      [&method](const TileNeighbours& neighbours) { return std::make_unique<LocalKernelSolver>(method, neighbours); };
}

}  // namespace

void KernelMethod::full_kernel(const Tile& tile, double* out) const {
  kernel(tile, all_indices(network().size()), out);
  for (std::size_t lane = 0; tile.is_leave_one_out() && lane < tile.size; ++lane) {
    out[tile.left_out_gauge(lane) * kTileSize + lane] = 0;
  }
}

void KernelMethod::scaled_kernel(const Tile& tile, float* out) const {
  AlignedVector<double> rows(network().size() * kTileSize);
  full_kernel(tile, rows.data());
  TileRow scale{};
  for (std::size_t row = 0; row < rows.size(); row += kTileSize) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) scale[lane] = std::max(scale[lane], rows[row + lane]);
  }
  for (double& largest : scale) largest = 1 / largest;
  for (std::size_t row = 0; row < rows.size(); row += kTileSize) {
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      const double scaled = rows[row + lane] * scale[lane];
      out[row + lane] = scaled > 1e-30 ? static_cast<float>(scaled) : 0;  // denormal floats are slow
    }
  }
}

std::vector<double> KernelMethod::weights(const Location& target, const GapPattern& reported) const {
  const std::vector<std::size_t> gauges = usable_gauges(target, reported);
  if (gauges.empty()) return {};
  AlignedVector<double> rows(gauges.size() * kTileSize);
  kernel(Tile({&target, 1}), gauges, rows.data());
  double sum = 0;
  for (std::size_t i = 0; i < gauges.size(); ++i) sum += rows[i * kTileSize];
  std::vector<double> result(network().size());
  for (std::size_t i = 0; i < gauges.size(); ++i) result[gauges[i]] = rows[i * kTileSize] / sum;
  return result;
}

void KernelMethod::zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                                Progress& progress) const {
  if (neighbourhood().limited()) {
    local_zone_weights(*this, local_kernel_solvers(*this), zones, groups, sink, progress);
  } else {
    kernel_zone_weights(*this, zones, groups, sink, progress);
  }
}

std::unique_ptr<Estimator> KernelMethod::estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                                   const EstimatorOptions& options) const {
  if (neighbourhood().limited()) return local_estimator(*this, local_kernel_solvers(*this), rain_mm, groups);
  return kernel_estimator(*this, rain_mm, groups, options);
}

}  // namespace isohyet
