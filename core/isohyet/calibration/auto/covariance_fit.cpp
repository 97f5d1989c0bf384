#include "isohyet/calibration/auto/covariance_fit.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "isohyet/base/parallel.h"
#include "isohyet/calibration/auto/squared_error.h"
#include "isohyet/calibration/quasi_newton.h"

namespace isohyet {
namespace {
double K(const char* n, double v) {
  const char* e = std::getenv(n);
  return e ? std::atof(e) : v;
}

/// The last four are used only with heights.
enum Coefficient : std::uint8_t {
  kNugget,
  kNearRange,
  kFarSill,
  kFarRange,
  kNearNorth,
  kNearDiagonal,
  kFarNorth,
  kFarDiagonal,
  kNearHeight,
  kFarHeight,
  kTrend,
  kGrowth,
  kCoefficients
};

/// The median distance to the second nearest gauge, which twin gauges do not shrink.
double spacing_m(const Network& network) {
  std::vector<double> distances;
  for (const Location& gauge : network.locations()) distances.push_back(network.nearest(gauge, 3).back().chord_m);
  std::ranges::sort(distances);
  return std::max({distances[distances.size() / 2], distances.back() / 100, 1e-3});
}

std::vector<Matrix<double>> patch_covariances(const AutoCovariance& model, const TrainingSet& set) {
  std::vector<Matrix<double>> matrices;
  for (const std::vector<Location>& places : set.patches) {
    matrices.push_back(model.covariance.among(places));
    for (std::size_t i = 0; i < places.size(); ++i) {
      matrices.back()(i, i) += model.nugget * model.covariance.height_scale(places[i].elevation_m);
    }
  }
  return matrices;
}

double change_in(const SquaredError& error, std::span<const Matrix<double>> from, std::span<const Matrix<double>> to) {
  double change = 0;
  for (std::size_t patch = 0; patch < from.size(); ++patch) {
    const std::span<const double> gradient = error.gradients[patch].values();
    for (std::size_t i = 0; i < gradient.size(); ++i)
      change += gradient[i] * (to[patch].values()[i] - from[patch].values()[i]);
  }
  return change;
}

}  // namespace

CovarianceFit::CovarianceFit(const Network& network, std::optional<HeightEffect> heights)
    : path_(path_in(network.space())), spacing_m_(spacing_m(network)), heights_(heights) {}

CovarianceFit::Departures CovarianceFit::usual() const { return Departures(heights_ ? kCoefficients : kNearHeight); }

AutoCovariance CovarianceFit::covariance(std::span<const double> departures) const {
  const auto factor = [&](Coefficient which, double spread) {
    return std::exp(std::clamp(spread * departures[which], -9.0, 7.0));
  };
  const double kStretchSpread = K("AS", 0.3);
  Structure near{.range_m = K("R1", 2.5) * spacing_m_ * factor(kNearRange, 1)};
  Structure far{.shape = VariogramShape::kMatern,
                .sill = K("W2", 2) * factor(kFarSill, 1.5),
                .range_m = K("R2", 10) * spacing_m_ * factor(kFarRange, 1)};
  std::optional<HeightEffect> heights = heights_;
  if (heights) {
    near.height_factor = K("V1", 5) * factor(kNearHeight, 1.5);
    far.height_factor = K("V2", 80) * factor(kFarHeight, 1);
    heights->trend_variance = K("TR", 0.1) * factor(kTrend, 2);
    // However the fit turns out, rain may vary at most twenty times as much at one height as at another.
    const double most_growth = std::min(2.0, 3000 / (heights->highest_m - heights->lowest_m));
    heights->growth = std::clamp(K("GA", 0.15) + 0.2 * departures[kGrowth], -most_growth, most_growth);
  }
  near.stretch(kStretchSpread * departures[kNearNorth], kStretchSpread * departures[kNearDiagonal]);
  far.stretch(kStretchSpread * departures[kFarNorth], kStretchSpread * departures[kFarDiagonal]);
  return {{path_, {near, far}, heights}, K("NU", 0.4) * factor(kNugget, K("NS", 1))};
}

CovarianceFit::Departures CovarianceFit::fit(const TrainingSet& set, Progress& progress) const {
  return search(set, usual(), K("F1", 0.7), K("E1", 40), progress);
}

CovarianceFit::Departures CovarianceFit::adjust(const TrainingSet& set, const Departures& general,
                                                Progress& progress) const {
  return search(set, general, K("F2", 0.35), K("E2", 8), progress);
}

CovarianceFit::Departures CovarianceFit::search(const TrainingSet& set, const Departures& centre, double freedom,
                                                std::size_t evaluations, Progress& progress) const {
  if (set.blocks.empty()) return centre;
  // The negative log posterior of normal errors and normal departures, divided by half the evidence.
  const double firmness = 1 / (freedom * freedom * set.evidence);
  ProgressCounter counter(progress, evaluations);
  const SmoothFunction objective = [&](std::span<const double> point, std::span<double> gradient) {
    constexpr double kNudge = 1e-6;
    const std::vector<Matrix<double>> matrices = patch_covariances(covariance(point), set);
    const SquaredError error = squared_error(set, matrices);
    counter.add();
    if (!std::isfinite(error.sum) || error.sum <= 0) return std::numeric_limits<double>::infinity();
    parallel_for(point.size(), [&](std::size_t i) {
      Departures nudged(point.begin(), point.end());
      nudged[i] += kNudge;
      gradient[i] = change_in(error, matrices, patch_covariances(covariance(nudged), set)) / (kNudge * error.sum) +
                    2 * firmness * (point[i] - centre[i]);
    });
    double value = std::log(error.sum);
    for (std::size_t i = 0; i < point.size(); ++i) value += firmness * std::pow(point[i] - centre[i], 2);
    return value;
  };
  return descend(objective, centre,
                 {.evaluations = evaluations, .least_gain = K("LG", 5e-5), .longest_step = 1.5 * freedom});
}

}  // namespace isohyet
