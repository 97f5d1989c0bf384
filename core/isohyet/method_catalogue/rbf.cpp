// Radial basis function networks with a hidden unit at each gauge (Lin and Chen 2004).
#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/calibration/variogram/fit_kriging.h"
#include "isohyet/kernels/distances.h"
#include "isohyet/kernels/elementwise.h"
#include "isohyet/methods/kriging/variogram_parameters.h"
#include "isohyet/methods/mean_centred.h"
#include "isohyet/methods/registry.h"
#include "isohyet/methods/system_method.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

class RadialBasisNetwork : public SystemMethod {
 public:
  RadialBasisNetwork(const Recipe& recipe, Decay decay, std::vector<double> widths_m)
      : SystemMethod(recipe.network, recipe.neighbourhood), decay_(decay), widths_m_(std::move(widths_m)) {
    // A basis function's width is 0 if there is only one gauge or all coincide. A huge width then makes the basis
    // function constant.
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

/// The width of a gauge's basis function in the improved RBF network: half the mean distance to the gauges within
/// `reach_m`, or half the distance to the nearest gauge if none is that close. Coincident gauges are ignored.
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

/// Warns if the model's leave-one-out RMSE is over twice that of IDW. A Gaussian RBF network interpolates the readings
/// exactly, so it can oscillate wildly between gauges that are close together.
void warn_if_unstable(const Model& model, const Records& records, Progress& progress) {
  const Records sample =
      affordable_sample(records, spread_sample(varying_steps(records.rain_mm, 3), 12), model.neighbourhood);
  if (sample.time.size() == 0) return;
  const double own_mm = LeaveOneOutEstimates(model, sample, progress).rmse_mm();
  const double idw_mm =
      LeaveOneOutEstimates({.method = "idw", .neighbourhood = model.neighbourhood}, sample, progress).rmse_mm();
  if (!(own_mm > 2 * idw_mm)) return;
  progress.warn(
      "On this network rbf swings widely between gauges: its leave-one-out error is {} times IDW's. Use irbfn, kriging "
      "or auto.",
      significant(own_mm / idw_mm, 2));
}

Model completed_rbf(const Model& request, const Records& records, const CompletionOptions& /*options*/,
                    Progress& progress) {
  Model model = request;
  model.neighbourhood = affordable_neighbourhood(model.neighbourhood, records, false, progress);
  warn_if_unstable(model, records, progress);
  return model;
}

Model completed_irbfn(const Model& request, const Records& records, const CompletionOptions& /*options*/,
                      Progress& progress) {
  Model model = request;
  const bool needs_fit = !model.parameters.contains("range");
  model.neighbourhood = affordable_neighbourhood(model.neighbourhood, records, needs_fit, progress);
  if (needs_fit) model.parameters["range"] = exponential_range_m(records, progress);
  return model;
}

MethodParameter mean_centred_parameter() {
  return {.name = "mean_centred",
          .type = MethodParameter::Type::kSwitch,
          .label = "RBF: interpolate departures from the mean",
          .help = "Without this, RBF estimates sag towards zero between gauges, so rain is underestimated.",
          .chooses_method = false};
}

}  // namespace

std::unique_ptr<Method> make_rbf(const Recipe& recipe) {
  // In Lin and Chen (2004), sigma is d_max / sqrt(2M) for M gauges (Eq. 3) and the basis is exp(-d^2 / (2 sigma^2))
  // (Eq. 2). So the width, sqrt(2) sigma, is d_max / sqrt(M).
  const std::size_t units = recipe.network->size();
  const double width_m = spread_of(*recipe.network).longest_m / std::sqrt(static_cast<double>(units));
  return make_network(recipe, Decay::kGaussian, std::vector<double>(units, width_m));
}

std::unique_ptr<Method> make_irbfn(const Recipe& recipe) {
  const Network& network = *recipe.network;
  const double reach_m = 3 * variogram_parameters().range.number_in(recipe.parameters);
  const Spread spread = spread_of(network);
  std::vector<double> widths_m(network.size(), spread.mean_m / 2);
  for (std::size_t gauge = 0; gauge < network.size() && reach_m <= spread.longest_m / 2; ++gauge) {
    widths_m[gauge] = improved_width_m(network, gauge, reach_m);
  }
  return make_network(recipe, Decay::kExponential, std::move(widths_m));
}

MethodDescriptor rbf_method() {
  return {.name = "rbf",
          .label = "RBF network (for reproducing its paper)",
          .parameters = {mean_centred_parameter()},
          .make = make_rbf,
          .fit = completed_rbf};
}

MethodDescriptor irbfn_method() {
  return {.name = "irbfn",
          .label = "Improved RBF network",
          .parameters = {variogram_parameters().range, mean_centred_parameter()},
          .make = make_irbfn,
          .fit = completed_irbfn};
}

}  // namespace isohyet
