// Radial basis function networks with a hidden unit at each gauge (Lin and Chen 2004).
#include <algorithm>
#include <cmath>

#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/methods/mean_centred.h"
#include "isohyet/methods/registry.h"
#include "isohyet/methods/system_method.h"

namespace isohyet {
namespace {

class RadialBasisNetwork : public SystemMethod {
 public:
  RadialBasisNetwork(const Recipe& recipe, Decay decay, std::vector<double> widths_m)
      : SystemMethod(recipe.network, recipe.neighbourhood), decay_(decay), widths_m_(std::move(widths_m)) {
    // One gauge, or gauges at one place, give no length to go by.
    for (double& width : widths_m_) width = width > 0 ? width : 1e12;
  }

  void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                  double* /*own_variance*/) const override {
    for (const std::size_t gauge : gauges) {
      squared_distances(tile, network().location(gauge), path_in(network().space()), rows);
      correlate({rows, kTileSize}, decay_, widths_m_[gauge]);
      rows += kTileSize;
    }
  }

  bool is_symmetric() const override { return decay_ == Decay::kGaussian; }

 private:
  Decay decay_;
  std::vector<double> widths_m_;
};

struct Spread {
  double longest_m = 0;
  double mean_m = 0;
};

Spread spread_of(const Network& network) {
  Spread spread;
  const auto count = static_cast<double>(network.size());
  for (std::size_t a = 0; a < network.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double distance_m = network.distance_m(a, b);
      spread.longest_m = std::max(spread.longest_m, distance_m);
      spread.mean_m += 2 * distance_m / (count * (count - 1));
    }
  }
  return spread;
}

/// Half the mean distance to the gauges within reach, or else half that to the nearest. A gauge at the same place
/// is no neighbour.
double improved_width_m(const Network& network, std::size_t gauge, double reach_m) {
  double nearest_m = std::numeric_limits<double>::infinity();
  double sum_m = 0;
  double count = 0;
  for (std::size_t other = 0; other < network.size(); ++other) {
    const double distance_m = network.distance_m(gauge, other);
    if (distance_m * distance_m < kAtGaugeM2) continue;
    nearest_m = std::min(nearest_m, distance_m);
    if (distance_m > reach_m) continue;
    sum_m += distance_m;
    ++count;
  }
  return (count > 0 ? sum_m / count : nearest_m) / 2;
}

std::unique_ptr<Method> make_network(const Recipe& recipe, Decay decay, std::vector<double> widths_m) {
  auto method = std::make_unique<RadialBasisNetwork>(recipe, decay, std::move(widths_m));
  if (is_switched_on(recipe.parameters, "mean_centred")) return mean_centred(recipe.network, std::move(method));
  return method;
}

}  // namespace

std::unique_ptr<Method> make_rbf(const Recipe& recipe) {
  // Eq. 3's sigma is d_max / sqrt(2M), and Eq. 2 divides by 2 sigma^2.
  const std::size_t units = recipe.network->size();
  const double width_m = spread_of(*recipe.network).longest_m / std::sqrt(static_cast<double>(units));
  return make_network(recipe, Decay::kGaussian, std::vector<double>(units, width_m));
}

std::unique_ptr<Method> make_irbfn(const Recipe& recipe) {
  const Network& network = *recipe.network;
  const double reach_m = 3 * number_within(recipe.parameters, "range", kMissing, 1e-3, 1e15);
  const Spread spread = spread_of(network);
  std::vector<double> widths_m(network.size(), spread.mean_m / 2);
  for (std::size_t gauge = 0; gauge < network.size() && reach_m <= spread.longest_m / 2; ++gauge) {
    widths_m[gauge] = improved_width_m(network, gauge, reach_m);
  }
  return make_network(recipe, Decay::kExponential, std::move(widths_m));
}

}  // namespace isohyet
