// Inverse distance weighting of any order (Chang, Lo and Yu 2006, Eq. 1). Order 0 is the arithmetic mean.

#include <algorithm>
#include <mutex>

#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/methods/per_gauge.h"
#include "isohyet/methods/registry.h"

namespace isohyet {
namespace {

class Idw : public KernelMethod {
 public:
  Idw(const Recipe& recipe, double power) : KernelMethod(recipe.network, recipe.neighbourhood), power_(power) {}

  void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const override {
    // Far above any other value, yet small enough to be multiplied by a reading and summed.
    constexpr double kAtGauge = 1e200;
    for (const std::size_t gauge : gauges) {
      const std::span<double> row(out, kTileSize);
      out += kTileSize;
      if (power_ == 0) {
        std::ranges::fill(row, 1.0);
        continue;
      }
      alignas(64) TileRow squared;
      squared_distances(tile, network().location(gauge), path_in(network().space()), squared.data());
      for (std::size_t lane = 0; lane < kTileSize; ++lane) row[lane] = std::max(squared[lane], kAtGaugeM2);
      raise_to(row, -power_ / 2);
      for (std::size_t lane = 0; lane < kTileSize; ++lane)
        row[lane] = squared[lane] < kAtGaugeM2 ? kAtGauge : row[lane];
    }
  }

  void scaled_kernel(const Tile& tile, float* out) const override {
    if (power_ == 0) {
      std::fill_n(out, network().size() * kTileSize, 1.0F);
      return;
    }
    inverse_distance_rows(tile, split_gauges(), path_in(network().space()), power_, out);
  }

  bool weigh_one_step(const Tile& tile, const float* pattern_and_readings, float* sums) const override {
    return power_ == 2 && network().space().planar() &&
           sum_inverse_squares(tile, split_gauges(), pattern_and_readings, sums);
  }

 private:
  std::span<const SplitLocation> split_gauges() const {
    std::call_once(split_once_, [this] {
      for (const Location& gauge : network().locations()) split_gauges_.emplace_back(gauge);
    });
    return split_gauges_;
  }

  double power_;
  mutable std::once_flag split_once_;
  mutable std::vector<SplitLocation> split_gauges_;
};

}  // namespace

std::unique_ptr<Method> make_mean(const Recipe& recipe) { return std::make_unique<Idw>(recipe, 0); }

std::unique_ptr<Method> make_idw(const Recipe& recipe) {
  return with_gauge_parameters(recipe, [&recipe](const Parameters& parameters) {
    return std::make_unique<Idw>(recipe, number_within(parameters, "power", 2, 0, 20));
  });
}

}  // namespace isohyet
