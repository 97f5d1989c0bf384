#include "isohyet/calibration/auto/covariance_fit.h"

#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

/// The indices of the fitted coefficients of the covariance model. The last four are fitted only if heights are used.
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
    : spacing_m_(network.spacing_m()), heights_(heights) {}

Departures CovarianceFit::usual() const { return Departures(heights_ ? kCoefficients : kNearHeight); }

Covariance CovarianceFit::covariance(std::span<const double> departures) const {
  // A log-normal prior for each covariance coefficient: the constant that multiplies `factor` is its median, and
  // `spread` is the standard deviation of its logarithm. Both were chosen by judgement, with the Colorado, Ebro and
  // Trentino networks in view; they are not estimates.
  const auto factor = [&](Coefficient which, double spread) {
    return std::exp(std::clamp(spread * departures[which], -9.0, 7.0));
  };
  constexpr double kStretchSpread = 0.5;
  Structure near{.range_m = 2.5 * spacing_m_ * factor(kNearRange, 1)};
  Structure far{.shape = VariogramShape::kMatern,
                .sill = factor(kFarSill, 1.5),
                .range_m = 10 * spacing_m_ * factor(kFarRange, 1)};
  std::optional<HeightEffect> heights = heights_;
  if (heights) {
    near.height_factor = 5 * factor(kNearHeight, 1.5);
    far.height_factor = 80 * factor(kFarHeight, 1);
    heights->trend_variance = 0.1 * factor(kTrend, 2);
    // The standard deviation of rain grows by exp(growth) per kilometre of height. Limit that rate, so that the
    // standard deviation differs by at most a factor of 20 (e^3) between the lowest and highest heights.
    const double most_growth = std::min(2.0, 3000 / (heights->highest_m - heights->lowest_m));
    heights->growth = std::clamp(0.15 + 0.2 * departures[kGrowth], -most_growth, most_growth);
  }
  near.stretch(kStretchSpread * departures[kNearNorth], kStretchSpread * departures[kNearDiagonal]);
  far.stretch(kStretchSpread * departures[kFarNorth], kStretchSpread * departures[kFarDiagonal]);
  // Always use straight-line distances. Great-circle distances apply only without anisotropy, so the leave-one-out
  // error would jump at isotropy, which would spoil the optimiser's gradient.
  return {Path::kStraight, {near, far}, heights, 0.5 * factor(kNugget, 1)};
}

CovarianceFamily CovarianceFit::family() const {
  return [this](std::span<const double> departures) { return covariance(departures); };
}

Departures CovarianceFit::fit(const TrainingSet& set, Progress& progress) const {
  return least_error(set, family(), {usual(), 0.7, 40}, progress).departures;
}

double CovarianceFit::rough_score(const TrainingSet& set, Progress& progress) const {
  return least_error(set, family(), {usual(), 0.7, 8}, progress).score;
}

Departures CovarianceFit::adjust(const TrainingSet& set, const Departures& general, Progress& progress) const {
  return least_error(set, family(), {general, 0.35, 8}, progress).departures;
}

}  // namespace isohyet
