#include "isohyet/methods/engine/kernel_routes.h"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/kernels/thread_scratch.h"

namespace isohyet {
namespace {

// A target whose sum of weights is below this is recomputed in double precision. With a high IDW power, the other
// gauges' weights underflow a float if the target is next to a gauge that did not report.
constexpr float kLeastFloatSum = 1e-22F;

constexpr std::size_t kPatternsAtOnce = 384;
constexpr std::size_t kMostJobsPerZone = 16;
// Gauge weights are summed over a zone in floats for this many tiles (batches of 64 cells) and then added to double
// totals, which limits rounding error.
constexpr std::size_t kTilesPerFlush = 8;

/// The gauges' weights at one tile of targets in double precision, computed lazily for targets where floats underflow.
class ExactKernel {
 public:
  ExactKernel(const KernelMethod& method, const Tile& tile) : method_(method), tile_(tile) {}

  std::vector<double> weights(std::size_t lane, const GapPattern& reported) {
    if (rows_.empty()) {
      rows_.resize(reported.size() * kTileSize);
      method_.full_kernel(tile_, rows_.data());
    }
    std::vector<double> result(reported.size());
    for (std::size_t g = 0; g < result.size(); ++g) result[g] = reported[g] != 0 ? rows_[g * kTileSize + lane] : 0;
    const double sum = std::accumulate(result.begin(), result.end(), 0.0);
    for (double& weight : result) weight /= sum;
    return result;
  }

 private:
  const KernelMethod& method_;
  const Tile& tile_;
  AlignedVector<double> rows_;
};

template <typename T>
Matrix<T> pattern_matrix(std::span<const StepGroup> groups, std::size_t gauges) {
  Matrix<T> patterns(groups.size(), gauges);
  for (std::size_t g = 0; g < groups.size(); ++g) std::ranges::copy(groups[g].reported, patterns.row(g).begin());
  return patterns;
}

/// Accumulates the gauges' area-weighted, normalised weights over a zone's cells, as a gap patterns x gauges matrix.
/// This is K' (a ./ (K M)), with raw weights K (cells x gauges), cell areas a, and 0/1 indicators M of which gauges
/// reported.
class KernelSums {
 public:
  KernelSums(const KernelMethod& method, std::span<const StepGroup> groups, const Matrix<float>& patterns)
      : method_(method),
        groups_(groups),
        patterns_(patterns),
        gauges_(patterns.columns()),
        padded_((gauges_ + 15) / 16 * 16),
        kernel_(gauges_ * kTileSize),
        transposed_(kTileSize * padded_, 0.0F),
        quotients_(groups.size() * kTileSize),
        recent_(groups.size() * padded_),
        total_(groups.size(), gauges_) {}

  void add(const ZoneTile& cells) {
    method_.scaled_kernel(cells.tile, kernel_.data());
    multiply({patterns_.data(), gauges_}, {kernel_.data(), kTileSize}, {quotients_.data(), kTileSize},
             {groups_.size(), gauges_, kTileSize});
    std::array<float, kTileSize> shares;
    std::ranges::transform(cells.shares, shares.begin(), [](double share) { return static_cast<float>(share); });
    if (divide_rows(shares.data(), quotients_, kLeastFloatSum)) add_underflowed(cells);
    for (std::size_t lane = 0; lane < cells.tile.size; ++lane) {
      for (std::size_t g = 0; g < gauges_; ++g) transposed_[lane * padded_ + g] = kernel_[g * kTileSize + lane];
    }
    multiply({quotients_.data(), kTileSize}, {transposed_.data(), padded_}, {recent_.data(), padded_},
             {groups_.size(), cells.tile.size, padded_}, pending_ == 0 ? ProductMode::kAssign : ProductMode::kAdd);
    if (++pending_ == kTilesPerFlush) flush();
  }

  Matrix<double> finish() {
    if (pending_ > 0) flush();
    return std::move(total_);
  }

 private:
  void add_underflowed(const ZoneTile& cells) {
    ExactKernel exact(method_, cells.tile);
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      for (std::size_t lane = 0; lane < cells.tile.size; ++lane) {
        if (quotients_[group * kTileSize + lane] != 0) continue;
        const std::vector<double> weights = exact.weights(lane, groups_[group].reported);
        for (std::size_t g = 0; g < gauges_; ++g) total_(group, g) += cells.shares[lane] * weights[g];
      }
    }
  }

  void flush() {
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      const float* recent = &recent_[group * padded_];
      const std::span<double> total = total_.row(group);
      for (std::size_t g = 0; g < total.size(); ++g) total[g] += recent[g];
    }
    pending_ = 0;
  }

  const KernelMethod& method_;
  std::span<const StepGroup> groups_;
  const Matrix<float>& patterns_;
  std::size_t gauges_;
  std::size_t padded_;
  AlignedVector<float> kernel_;
  AlignedVector<float> transposed_;
  AlignedVector<float> quotients_;
  AlignedVector<float> recent_;
  std::size_t pending_ = 0;
  Matrix<double> total_;
};

template <typename T>
class KernelEstimator : public Estimator {
 public:
  KernelEstimator(const KernelMethod& method, const Matrix<double>& rain_mm, std::span<const StepGroup> groups)
      : method_(method),
        rain_mm_(rain_mm),
        groups_(groups),
        factors_(groups.size() + count_steps(groups), rain_mm.columns()) {
    std::size_t row = 0;
    for (const StepGroup& group : groups) {
      std::ranges::copy(group.reported, factors_.row(row++).begin());
      for (const std::size_t step : group.steps) {
        std::ranges::transform(rain_mm.row(step), factors_.row(row++).begin(),
                               [](double reading) { return is_missing(reading) ? T{0} : static_cast<T>(reading); });
      }
    }
  }

  void estimate(const Tile& tile, double* rain_mm, double* /*variance*/) const override {
    thread_local ThreadScratch<T> scratch;
    T* products = scratch.of_size(factors_.rows() * kTileSize);
    weigh(tile, products);

    ExactKernel exact(method_, tile);
    const T* sums = products;
    for (const StepGroup& group : groups_) {
      TileRow scale;
      for (std::size_t lane = 0; lane < kTileSize; ++lane) scale[lane] = 1.0 / sums[lane];
      for (std::size_t row = 0; row < group.steps.size() * kTileSize; row += kTileSize) {
        for (std::size_t lane = 0; lane < kTileSize; ++lane) {
          rain_mm[row + lane] = sums[kTileSize + row + lane] * scale[lane];
        }
      }
      for (std::size_t lane = 0; std::is_same_v<T, float> && lane < tile.size; ++lane) {
        if (sums[lane] < kLeastFloatSum)
          recompute_in_doubles(exact.weights(lane, group.reported), group, rain_mm + lane);
      }
      sums += (1 + group.steps.size()) * kTileSize;
      rain_mm += group.steps.size() * kTileSize;
    }
  }

 private:
  void weigh(const Tile& tile, T* products) const {
    thread_local ThreadScratch<T> scratch;
    T* kernel = scratch.of_size(factors_.columns() * kTileSize);
    if constexpr (std::is_same_v<T, float>) {
      if (factors_.rows() == 2 && method_.weigh_one_step(tile, factors_.data(), products)) return;
      method_.scaled_kernel(tile, kernel);
    } else {
      method_.full_kernel(tile, kernel);
    }
    multiply({factors_.data(), factors_.columns()}, {kernel, kTileSize}, {products, kTileSize},
             {factors_.rows(), factors_.columns(), kTileSize});
  }

  void recompute_in_doubles(const std::vector<double>& weights, const StepGroup& group, double* out) const {
    for (std::size_t i = 0; i < group.steps.size(); ++i) {
      double sum = 0;
      for (std::size_t g = 0; g < weights.size(); ++g) {
        if (group.reported[g] != 0) sum += weights[g] * rain_mm_(group.steps[i], g);
      }
      out[i * kTileSize] = sum;
    }
  }

  const KernelMethod& method_;
  const Matrix<double>& rain_mm_;
  std::span<const StepGroup> groups_;
  /// For each group of steps with one gap pattern, a 0/1 row of which gauges reported, then a row of readings for each
  /// step.
  Matrix<T> factors_;
};

void send_kernel_sums(std::span<const Matrix<double>> parts, std::span<const StepGroup> groups, std::size_t zone,
                      std::size_t first_group, const WeightSink& sink) {
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const std::vector<std::size_t> gauges = reporting_gauges(groups[group].reported);
    std::vector<double> weights(gauges.size());
    for (const Matrix<double>& part : parts) {
      for (std::size_t i = 0; i < gauges.size(); ++i) weights[i] += part(group, gauges[i]);
    }
    // Normalise the gauges' weights in the zone's mean again. Float rounding leaves their sum slightly off 1, so equal
    // readings at all gauges would not give exactly that value as the mean.
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) weight /= sum;
    sink({zone, first_group + group, gauges, weights});
  }
}

}  // namespace

void kernel_zone_weights(const KernelMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress) {
  ProgressCounter counter(progress, count_tiles(zones) * groups.size());
  for (std::size_t first = 0; first < groups.size(); first += kPatternsAtOnce) {
    const auto block = groups.subspan(first, std::min(kPatternsAtOnce, groups.size() - first));
    const Matrix<float> patterns = pattern_matrix<float>(block, method.network().size());
    parallel_for(zones.size(), [&](std::size_t zone) {
      const std::size_t tiles = zones[zone].tiles();
      std::vector<Matrix<double>> parts(std::clamp<std::size_t>(tiles / 32, 1, kMostJobsPerZone));
      parallel_for(parts.size(), [&](std::size_t job) {
        KernelSums sums(method, block, patterns);
        for (std::size_t tile_index = tiles * job / parts.size(); tile_index < tiles * (job + 1) / parts.size();
             ++tile_index) {
          sums.add(ZoneTile(zones[zone], tile_index));
          counter.add(block.size());
        }
        parts[job] = sums.finish();
      });
      send_kernel_sums(parts, block, zone, first, sink);
    });
  }
}

std::unique_ptr<Estimator> kernel_estimator(const KernelMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options) {
  if (options.single_precision) return std::make_unique<KernelEstimator<float>>(method, rain_mm, groups);
  return std::make_unique<KernelEstimator<double>>(method, rain_mm, groups);
}

}  // namespace isohyet
