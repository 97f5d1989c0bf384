// Inverse distance weighting with any power (Chang, Lo and Yu 2006, Eq. 1). Power 0 gives the arithmetic mean.

#include <algorithm>
#include <mutex>

#include "isohyet/calibration/search_space.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/methods/inverse_distance.h"
#include "isohyet/methods/per_gauge.h"
#include "isohyet/methods/registry.h"

namespace isohyet {
namespace {

class Idw : public KernelMethod {
 public:
  Idw(const Recipe& recipe, IdwWeights weights)
      : KernelMethod(recipe.network, recipe.neighbourhood), weights_(weights) {}

  void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const override {
    for (const std::size_t gauge : gauges) {
      alignas(64) TileRow squared;
      squared_distances(tile, network().location(gauge), path_in(network().space()), squared.data());
      weights_.weigh(squared.data(), out);
      out += kTileSize;
    }
  }

  void scaled_kernel(const Tile& tile, float* out) const override {
    if (weights_.power == 0) {
      std::fill_n(out, network().size() * kTileSize, 1.0F);
      return;
    }
    inverse_distance_rows(tile, split_gauges(), path_in(network().space()), weights_.power, out);
  }

  bool weigh_one_step(const Tile& tile, const float* pattern_and_readings, float* sums) const override {
    return weights_.power == 2 && network().space().planar() &&
           sum_inverse_squares(tile, split_gauges(), pattern_and_readings, sums);
  }

 private:
  std::span<const SplitLocation> split_gauges() const {
    std::call_once(split_once_, [this] {
      for (const Location& gauge : network().locations()) split_gauges_.emplace_back(gauge);
    });
    return split_gauges_;
  }

  IdwWeights weights_;
  mutable std::once_flag split_once_;
  mutable std::vector<SplitLocation> split_gauges_;
};

void lay_out_idw_search(const CalibrationOptions& options, const Network& /*network*/, SearchSpace& space) {
  Parameters held = options.request.parameters;
  space.vary(exponent_gene("power", options.power), IdwWeights::from({}).power, held);
  space.variants = {held};
}

}  // namespace

std::unique_ptr<Method> make_mean(const Recipe& recipe) { return std::make_unique<Idw>(recipe, IdwWeights{0}); }

std::unique_ptr<Method> make_idw(const Recipe& recipe) {
  return with_gauge_parameters(recipe, [&recipe](const Parameters& parameters) {
    return std::make_unique<Idw>(recipe, IdwWeights::from(parameters));
  });
}

MethodDescriptor mean_method() {
  return {.name = "mean", .label = "Mean of all gauges", .make = make_mean, .averages_at_gauges = true};
}

MethodDescriptor idw_method() {
  return {.name = "idw",
          .label = "Inverse distance (IDW)",
          .parameters = {IdwWeights::power_parameter()},
          .make = make_idw,
          .search = lay_out_idw_search,
          .grid_step = 0.01};
}

}  // namespace isohyet
