#include "isohyet/calibration/auto/covariance_fit.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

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

}  // namespace

CovarianceFit::CovarianceFit(const Network& network, std::optional<HeightEffect> heights)
    : path_(path_in(network.space())), spacing_m_(network.spacing_m()), heights_(heights) {}

Departures CovarianceFit::usual() const { return Departures(heights_ ? kCoefficients : kNearHeight); }

Covariance CovarianceFit::covariance(std::span<const double> departures) const {
  const auto factor = [&](Coefficient which, double spread) {
    return std::exp(std::clamp(spread * departures[which], -9.0, 7.0));
  };
  const double kStretchSpread = K("AS", 0.3);
  Structure near{.range_m = K("R1", 2.5) * spacing_m_ * factor(kNearRange, 1)};
  Structure far{.shape = VariogramShape::kMatern,
                .sill = K("W2", 1) * factor(kFarSill, 1.5),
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
  return {path_, {near, far}, heights, K("NU", 0.5) * factor(kNugget, K("NS", 1))};
}

CovarianceFamily CovarianceFit::family() const {
  return [this](std::span<const double> departures) { return covariance(departures); };
}

Departures CovarianceFit::fit(const TrainingSet& set, Progress& progress) const {
  return least_error(set, family(), {usual(), K("F1", 0.7), std::size_t(K("E1", 40))}, progress).departures;
}

Departures CovarianceFit::adjust(const TrainingSet& set, const Departures& general, Progress& progress) const {
  return least_error(set, family(), {general, K("F2", 0.35), std::size_t(K("E2", 8))}, progress).departures;
}

}  // namespace isohyet
