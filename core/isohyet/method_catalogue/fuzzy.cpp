// Fuzzy IDW (Chang, Lo and Yu 2005): a gauge's weight combines a membership grade for distance with one for height
// difference.

#include <algorithm>
#include <cmath>

#include "isohyet/calibration/search_space.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/methods/inverse_distance.h"
#include "isohyet/methods/per_gauge.h"
#include "isohyet/methods/registry.h"

namespace isohyet {
namespace {

class Fuzzy : public KernelMethod {
 public:
  Fuzzy(const Recipe& recipe, const Parameters& parameters)
      : KernelMethod(recipe.network, recipe.neighbourhood), weights_(parameters) {}

  bool uses_heights() const override { return true; }

  void kernel(const Tile& tile, std::span<const std::size_t> gauges, double* out) const override {
    const Differences scale = reciprocal_means(tile);
    for (const std::size_t gauge : gauges) {
      weights_.weigh(differences(tile, gauge), scale, out);
      out += kTileSize;
    }
  }

 private:
  using Differences = FuzzyWeights::Differences;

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

  /// The reciprocals of each target's mean distance and mean height difference from all gauges, whether they reported
  /// or not. The means are Ave-d and Ave-h in Table 1 of Chang, Lo and Yu (2005).
  Differences reciprocal_means(const Tile& tile) const {
    Differences sums{};
    for (std::size_t gauge = 0; gauge < network().size(); ++gauge) {
      const Differences one = differences(tile, gauge);
      for (std::size_t lane = 0; lane < kTileSize; ++lane) {
        sums.distance[lane] += one.distance[lane];
        sums.height[lane] += one.height[lane];
      }
    }
    const double count = std::max(1.0, static_cast<double>(network().size()) - (tile.is_leave_one_out() ? 1 : 0));
    for (std::size_t lane = 0; lane < kTileSize; ++lane) {
      sums.distance[lane] = 1 / std::max(FuzzyWeights::kFloorM, sums.distance[lane] / count);
      sums.height[lane] = 1 / std::max(FuzzyWeights::kFloorM, sums.height[lane] / count);
    }
    return sums;
  }

  FuzzyWeights weights_;
};

double height_span_m(const Network& network) {
  const auto [lowest, highest] =
      std::minmax_element(network.locations().begin(), network.locations().end(),
                          [](const Location& a, const Location& b) { return a.elevation_m < b.elevation_m; });
  return highest->elevation_m - lowest->elevation_m;
}

/// The distance from the first gauge to the gauge farthest from it, which is at least half the network's diameter.
double network_reach_m(const Network& network) {
  double reach_m = 0;
  for (std::size_t gauge = 1; gauge < network.size(); ++gauge)
    reach_m = std::max(reach_m, network.distance_m(0, gauge));
  return reach_m;
}

/// Starting points for a local search of fuzzy IDW's parameters. The leave-one-out error's local minima lie along a
/// valley in which a larger height threshold `h_close` goes with a larger height exponent `n`, so the starts are spread
/// along that valley.
std::vector<Parameters> fuzzy_basins(std::span<const Gene> genes) {
  std::vector<Parameters> basins;
  for (const auto& [order, share_of_range] : {std::pair{0.4, 0.3}, {1.5, 0.72}, {6.0, 0.86}}) {
    Parameters& start = basins.emplace_back();
    for (const Gene& gene : genes) {
      if (gene.name == "n") start[gene.name] = order;
      if (gene.name == "h_close") start[gene.name] = gene.value_at(share_of_range);
    }
  }
  return basins;
}

void lay_out_fuzzy_search(const CalibrationOptions& options, const Network& network, SearchSpace& space) {
  constexpr double kFloorM = FuzzyWeights::kFloorM;
  if (!network.has_heights()) {
    throw InputError("fuzzy needs the height of every gauge. {} or {}, or use idw.", pass("elevation-field"),
                     setting("dem"));
  }
  Parameters held = options.request.parameters;
  space.level = height_span_m(network) <= kFloorM;
  if (space.level) held.insert({{"n", 0.0}, {"operator", "product"}});
  // The defaults, distance exponent m = 2 and height exponent n = 0, give IDW with power 2. They are kept if the
  // leave-one-out error does not depend on the parameters.
  space.vary(exponent_gene("m", options.m), 2, held);
  space.vary(exponent_gene("n", options.n), 0, held);
  if (options.fit_h_close && !space.level)
    space.vary({"h_close", kFloorM, height_span_m(network), true}, kFloorM, held);
  if (options.fit_d_close)
    space.vary({"d_close", kFloorM, std::max(10.0, network_reach_m(network)), true}, kFloorM, held);
  if (space.genes.size() > 1) space.basins = fuzzy_basins(space.genes);
  held.insert({{"d_close", kFloorM}, {"h_close", kFloorM}});
  if (held.contains("operator")) {
    space.variants = {held};
    return;
  }
  // Each operator for combining distance and height weights gets its own search. "product" comes first because the
  // first wins a tie, and a product with height exponent 0 is plain IDW.
  for (const char* name : {"product", "min", "root-squares", "sum", "max"})
    space.variants.emplace_back(held)["operator"] = name;
}

}  // namespace

std::unique_ptr<Method> make_fuzzy(const Recipe& recipe) {
  recipe.require_heights("Fuzzy IDW");
  return with_gauge_parameters(
      recipe, [&recipe](const Parameters& parameters) { return std::make_unique<Fuzzy>(recipe, parameters); });
}

MethodDescriptor fuzzy_method() {
  return {.name = "fuzzy",
          .label = "Fuzzy IDW (distance and height)",
          .parameters = FuzzyWeights::parameters(),
          .make = make_fuzzy,
          .search = lay_out_fuzzy_search,
          .grid_step = 0.5,
          .needs_gauge_heights = true,
          .averages_at_gauges = true};
}

}  // namespace isohyet
