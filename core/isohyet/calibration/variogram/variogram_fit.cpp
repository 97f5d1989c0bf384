#include "isohyet/calibration/variogram/variogram_fit.h"

#include <algorithm>
#include <cmath>

#include "isohyet/methods/recipe.h"
#include "isohyet/optimizers/bfgs.h"

namespace isohyet {
namespace {

/// Fits a variogram of one shape. The range and anisotropy are optimised numerically, and for each trial of them the
/// best sill and nugget are found in closed form.
class ShapeFitter {
 public:
  ShapeFitter(const ExperimentalVariogram& experimental, const Parameters& given, VariogramShape shape)
      : experimental_(experimental),
        fits_anisotropy_(is_switched_on(given, "anisotropy") && !given.contains("anisotropy_ratio")) {
    Parameters known = given;
    known.insert({{"range", 1.0}, {"sill", 1.0}});
    start_ = Variogram::from(known).structure;
    start_.shape = shape;
    if (given.contains("range")) fixed_range_m_ = start_.range_m;
    // A sill or nugget from the user is held fixed only if it has the same unit as the experimental variogram: both in
    // square millimetres, or both relative to the step's variance.
    const bool is_same_unit = given.contains("sill") != experimental.is_relative;
    if (is_same_unit && given.contains("nugget")) fixed_nugget_ = number_or(given, "nugget", 0);
    if (is_same_unit && given.contains("sill")) fixed_sill_ = start_.sill;
    if (number_or(given, "nugget", 1) == 0) fixed_nugget_ = 0;
    for (const LagClass& lag : experimental.classes) {
      // A lag class's weight is its number of pairs over its squared distance. The distance has a floor, or one pair of
      // nearly coincident gauges would get enough weight to dominate the fit.
      weights_.push_back(lag.pairs / std::pow(std::max(lag.distance_m, experimental.cutoff_m / 100), 2));
    }
  }

  VariogramFit best() const {
    std::vector<double> start(fits_anisotropy_ ? 3 : 1);
    std::vector<double> trial = start;
    for (int step = -20; step <= 10; ++step) {
      trial[0] = 0.2 * step;
      if (fit_at(trial).misfit < fit_at(start).misfit) start = trial;
    }
    const SmoothFunction misfit = [this](std::span<const double> point, std::span<double> gradient) {
      constexpr double kFiniteDifferenceStep = 1e-6;
      const auto logarithm = [this](std::span<const double> at) { return std::log(fit_at(at).misfit + 1e-12); };
      const double value = logarithm(point);
      for (std::size_t i = 0; i < point.size(); ++i) {
        std::vector<double> shifted(point.begin(), point.end());
        shifted[i] += kFiniteDifferenceStep;
        gradient[i] = (logarithm(shifted) - value) / kFiniteDifferenceStep;
      }
      return value;
    };
    return fit_at(bfgs(misfit, start, {.evaluations = 60, .least_gain = 1e-8, .longest_step = 0.3}));
  }

 private:
  /// Fits the sill and nugget for the range and anisotropy that `point` encodes: log(range / longest lag distance),
  /// then two anisotropy coordinates if anisotropy is fitted.
  VariogramFit fit_at(std::span<const double> point) const {
    Variogram variogram{.structure = start_, .is_relative = experimental_.is_relative};
    variogram.structure.sill = 1;
    variogram.structure.range_m = experimental_.cutoff_m * std::exp(std::clamp(point[0], -6.0, 2.3));
    if (fits_anisotropy_) variogram.structure.stretch(point[1], point[2]);
    if (fixed_range_m_) variogram.structure.range_m = *fixed_range_m_;
    return with_best_sills(variogram, semivariances_at(experimental_.classes, experimental_.is_directional, variogram));
  }

  VariogramFit with_best_sills(Variogram variogram, std::span<const double> shape) const {
    const auto mean = [&](auto term) {
      double sum = 0;
      double total = 0;
      for (std::size_t i = 0; i < shape.size(); ++i) {
        sum += weights_[i] * term(shape[i], experimental_.classes[i].semivariance);
        total += weights_[i];
      }
      return sum / total;
    };
    const double mean_x = mean([](double x, double /*y*/) { return x; });
    const double mean_y = mean([](double /*x*/, double y) { return y; });
    const double mean_xx = mean([](double x, double /*y*/) { return x * x; }) + 1e-300;
    const double mean_xy = mean([](double x, double y) { return x * y; });
    const double spread = mean_xx - mean_x * mean_x;
    const double slope =
        fixed_sill_.value_or(spread > 1e-12 * mean_xx ? std::max(0.0, (mean_xy - mean_x * mean_y) / spread) : 0);
    // Gaussian and Matérn models get a minimum nugget, because kriging with them otherwise oscillates between close
    // gauges.
    const bool is_smooth = start_.shape == VariogramShape::kGaussian || start_.shape == VariogramShape::kMatern;
    const double nugget = variogram.nugget =
        fixed_nugget_.value_or(std::max(mean_y - slope * mean_x, is_smooth ? 0.01 * mean_y : 0));
    const double sill = variogram.structure.sill =
        fixed_sill_.value_or(std::max((mean_xy - nugget * mean_x) / mean_xx, 1e-6 * mean_y));
    return {variogram, mean([&](double x, double y) { return std::pow(nugget + sill * x - y, 2); }) /
                           mean([](double /*x*/, double y) { return y * y; })};
  }

  const ExperimentalVariogram& experimental_;
  bool fits_anisotropy_;
  Structure start_;
  std::optional<double> fixed_range_m_;
  std::optional<double> fixed_nugget_;
  std::optional<double> fixed_sill_;
  std::vector<double> weights_;
};

}  // namespace

std::vector<double> semivariances_at(std::span<const LagClass> classes, bool are_directional,
                                     const Variogram& variogram) {
  const Structure& structure = variogram.structure;
  std::vector<Variogram::Lag> lags;
  for (const LagClass& lag : classes) {
    lags.push_back(are_directional ? Variogram::Lag{lag.distance_m, lag.direction_deg}
                                   : Variogram::Lag{lag.distance_m / std::sqrt(structure.ratio), structure.angle_deg});
  }
  return variogram.semivariances(lags);
}

std::vector<VariogramFit> fit_variograms(const ExperimentalVariogram& experimental, const Parameters& given) {
  const auto varies = [](const LagClass& lag) { return lag.semivariance > 0; };
  if (experimental.classes.size() < 3 || std::ranges::none_of(experimental.classes, varies)) return {};
  const std::vector<std::string> names = variogram_shape_names();
  std::vector<VariogramFit> fits;
  for (std::size_t shape = 0; shape < names.size(); ++shape) {
    if (given.contains("variogram") && choice_among(given, "variogram", names) != shape) continue;
    fits.push_back(ShapeFitter(experimental, given, static_cast<VariogramShape>(shape)).best());
  }
  std::ranges::stable_sort(fits, {}, &VariogramFit::misfit);
  return fits;
}

Parameters with_fitted_variogram(Parameters given, const Variogram& fitted) {
  if (given.contains("sill") && fitted.is_relative) {
    const double nugget = number_or(given, "sill", 0) * fitted.nugget / fitted.structure.sill;
    given.insert({"nugget", nugget});
  }
  Parameters found = fitted.parameters();
  if (given.contains("sill")) found.erase("relative_sill");
  if (given.contains("nugget") && !given.contains("sill")) found.erase("sill");
  given.merge(found);
  given.erase("anisotropy");
  return given;
}

}  // namespace isohyet
