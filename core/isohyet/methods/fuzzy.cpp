// Fuzzy IDW (Chang, Lo and Yu 2005): a grade for distance and one for height difference, joined by an operator.

#include <algorithm>
#include <cmath>

#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/methods/per_gauge.h"
#include "isohyet/methods/registry.h"

namespace isohyet {
namespace {

class Fuzzy : public KernelMethod {
 public:
  Fuzzy(const Recipe& recipe, const Parameters& parameters)
      : KernelMethod(recipe.network, recipe.neighbourhood),
        m_(number_within(parameters, "m", 2, 0, 20)),
        n_(number_within(parameters, "n", 1, 0, 20)),
        d_close_m_(std::max(kFloorM, number_within(parameters, "d_close", 0, 0, 1e7))),
        h_close_m_(std::max(kFloorM, number_within(parameters, "h_close", 100, 0, 1e5))),
        join_(static_cast<Join>(choice_among(
            parameters, "operator", std::vector<std::string>{"product", "root-squares", "sum", "max", "min"}))) {}

  bool uses_heights() const override { return true; }

  void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const override {
    const Differences scale = reciprocal_means(tile);
    for (const std::size_t gauge : gauges) {
      Differences grades = differences(tile, gauge);
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        grades.distance[lane] = std::max(grades.distance[lane], d_close_m_) * scale.distance[lane];
        grades.height[lane] = std::max(grades.height[lane], h_close_m_) * scale.height[lane];
      }
      raise_to(grades.distance, -m_);
      raise_to(grades.height, -n_);
      for (std::size_t lane = 0; lane < kTileSize; ++lane) *out++ = joined(grades.distance[lane], grades.height[lane]);
    }
  }

 private:
  enum class Join { kProduct, kRootSquares, kSum, kMax, kMin };
  struct Differences {
    alignas(64) TileRow distance;
    alignas(64) TileRow height;
  };
  // The paper's 0 would give a gauge at the target's height infinite weight.
  static constexpr double kFloorM = 1;

  Differences differences(const Tile& tile, std::size_t gauge) const {
    Differences result;
    const Location& place = network().location(gauge);
    squared_distances(tile, place, path_in(network().space()), result.distance.data());
    raise_to(result.distance, 0.5);
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      result.height[lane] = std::abs(tile.elevation_m[lane] - place.elevation_m);
    }
    return result;
  }

  /// 1 over the paper's Ave-d and Ave-h (Table 1): means over all gauges, whether they reported or not.
  Differences reciprocal_means(const Tile& tile) const {
    Differences sums{};
    for (std::size_t gauge = 0; gauge < network().size(); ++gauge) {
      const Differences one = differences(tile, gauge);
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        sums.distance[lane] += one.distance[lane];
        sums.height[lane] += one.height[lane];
      }
    }
    const double count = std::max(1.0, static_cast<double>(network().size()) - (tile.first_gauge ? 1 : 0));
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      sums.distance[lane] = 1 / std::max(kFloorM, sums.distance[lane] / count);
      sums.height[lane] = 1 / std::max(kFloorM, sums.height[lane] / count);
    }
    return sums;
  }

  double joined(double by_distance, double by_height) const {
    switch (join_) {
      case Join::kRootSquares:
        return std::sqrt(by_distance * by_distance + by_height * by_height);
      case Join::kSum:
        return by_distance + by_height;
      case Join::kMax:
        return std::max(by_distance, by_height);
      case Join::kMin:
        return std::min(by_distance, by_height);
      case Join::kProduct:
        break;
    }
    return by_distance * by_height;
  }

  double m_;
  double n_;
  double d_close_m_;
  double h_close_m_;
  Join join_;
};

}  // namespace

std::unique_ptr<Method> make_fuzzy(const Recipe& recipe) {
  recipe.require_heights("Fuzzy IDW");
  return with_gauge_parameters(
      recipe, [&recipe](const Parameters& parameters) { return std::make_unique<Fuzzy>(recipe, parameters); });
}

}  // namespace isohyet
