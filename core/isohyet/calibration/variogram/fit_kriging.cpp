#include "isohyet/calibration/variogram/fit_kriging.h"

#include <algorithm>
#include <cmath>

#include "isohyet/calibration/covariance/error_search.h"
#include "isohyet/calibration/leave_one_out_estimates.h"
#include "isohyet/calibration/variogram/variogram_fit.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

Variogram assumed_variogram(const ExperimentalVariogram& experimental, Progress& progress) {
  progress.note("Fallback: there are too few gauges or too little rain to fit a variogram, so a default one is used.");
  return {.structure = {.range_m = std::max(experimental.cutoff_m / 3, 1.0)}};
}

class VariogramTuner {
 public:
  VariogramTuner(const Model& request, const Records& records, std::span<const std::size_t> steps, std::uint64_t seed)
      : network_(records.gauges, records.crs), spacing_m_(network_.spacing_m()) {
    constexpr double kMostWork = 2e8;
    Random random(seed);
    set_ = training_set({records, network_, network_.locations()}, steps, kMostWork, random);
    if (!is_switched_on(request.parameters, "drift")) return;
    std::vector<double> heights_m;
    for (const Site& gauge : records.gauges) heights_m.push_back(gauge.elevation_m);
    // An external drift is equivalent to a random slope with a very large prior variance, so the drift is modelled here
    // as a slope with height of variance 1e3. The other numbers are height limits that never apply, and the gauges'
    // mean height.
    drift_ = HeightEffect{-1e5, 1e5, mean_of(heights_m), 1e3};
  }

  Variogram best(std::span<const VariogramFit> fits, Progress& progress) const {
    Variogram winner = fits.front().variogram;
    double least_score = std::numeric_limits<double>::infinity();
    ProgressCounter counter(progress, fits.size());
    for (const VariogramFit& fit : fits) {
      const CovarianceFamily family = [&](std::span<const double> departures) {
        return covariance(fit.variogram, departures);
      };
      Progress unwatched;
      const LeastError found = least_error(set_, family, {.centre = {0, 0}, .evaluations = 12}, unwatched);
      counter.add();
      // Variogram shapes other than the exponential are penalised, so that one is chosen only if it lowers the
      // leave-one-out error by more than sampling noise could explain.
      const double score =
          found.score + (fit.variogram.structure.shape == VariogramShape::kExponential ? 0 : 4 / set_.evidence);
      if (!(score < least_score)) continue;
      least_score = score;
      const Covariance tuned = family(found.departures);
      winner = {tuned.structures.front(), tuned.nugget};
    }
    return winner;
  }

 private:
  Covariance covariance(const Variogram& start, std::span<const double> departures) const {
    Variogram tuned{start.structure};
    tuned.structure.sill = 1;
    tuned.structure.range_m = std::max(start.structure.range_m, spacing_m_ / 2);
    // The nugget is expressed as a multiple of the semivariance at the gauge spacing, so that changing the range does
    // not change the nugget's relative size.
    const Variogram::Lag lag{spacing_m_, tuned.structure.angle_deg};
    const auto between_neighbours = [&] { return tuned.semivariances({&lag, 1}).front(); };
    const double nugget_share = std::clamp(start.nugget / (start.structure.sill * between_neighbours()), 0.1, 10.0);
    tuned.structure.range_m *= std::exp(std::clamp(departures[0], -3.0, 3.0));
    const double nugget = nugget_share * between_neighbours() * std::exp(std::clamp(1.5 * departures[1], -8.0, 8.0));
    return {path_in(network_.space()), {tuned.structure}, drift_, nugget};
  }

  Network network_;
  double spacing_m_;
  TrainingSet set_;
  std::optional<HeightEffect> drift_;
};

}  // namespace

Parameters fit_kriging(const Model& request, const Records& records, std::uint64_t seed, Progress& progress,
                       KnownEstimates* estimates) {
  const Parameters& given = request.parameters;
  const bool by_direction = is_switched_on(given, "anisotropy") || number_or(given, "anisotropy_ratio", 1) < 1;
  ProgressStage pairing(progress, 0, 0.2);
  const ExperimentalVariogram experimental = experimental_variogram(
      records, {.directions = by_direction ? 4U : 1U, .drift = is_switched_on(given, "drift")}, pairing);
  const std::vector<VariogramFit> fits = fit_variograms(experimental, given);
  if (fits.empty()) return with_fitted_variogram(given, assumed_variogram(experimental, progress));
  const std::vector<std::size_t> steps = varying_steps(records.rain_mm, 3);
  if (given.contains("range") || given.contains("sill") || given.contains("nugget") || steps.empty()) {
    return with_fitted_variogram(given, fits.front().variogram);
  }

  ProgressStage tuning(progress, 0.2, 0.8);
  Variogram tuned = VariogramTuner(request, records, steps, seed).best(fits, tuning);
  Model model = request;
  model.parameters = with_fitted_variogram(given, tuned);
  ProgressStage scaling(progress, 0.8, 1);
  const std::vector<std::size_t> sampled = affordable_steps(records, steps, request.neighbourhood);
  const Records sample = records.with_steps(sampled);
  const LeaveOneOutEstimates left_out(model, sample, scaling);
  const double scale = left_out.error_scale();
  if (estimates != nullptr) *estimates = left_out.scaled(sampled, scale);
  tuned.structure.sill *= scale;
  tuned.nugget *= scale;
  return with_fitted_variogram(given, tuned);
}

double exponential_range_m(const Records& records, Progress& progress) {
  const ExperimentalVariogram experimental = experimental_variogram(records, {}, progress);
  const std::vector<VariogramFit> fits = fit_variograms(experimental, {{"variogram", "exponential"}});
  return (fits.empty() ? assumed_variogram(experimental, progress) : fits.front().variogram).structure.range_m;
}

}  // namespace isohyet
