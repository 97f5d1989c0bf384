#include "isohyet/calibration/complete_model.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/fit_auto.h"
#include "isohyet/calibration/variogram/variogram_fit.h"
#include "isohyet/methods/kriging/auto_parameters.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/records/gap_patterns.h"

namespace isohyet {
namespace {

/// Using every gauge takes the cube of their number for each gap pattern.
Neighbourhood affordable(Neighbourhood neighbourhood, const Records& records, Progress& progress) {
  constexpr std::size_t kAlwaysAffordable = 400;
  constexpr std::size_t kNeverAffordable = 1500;
  constexpr double kMostWork = 2e12;
  constexpr std::size_t kNearest = 32;
  const std::size_t gauges = records.gauges.size();
  if (neighbourhood.limited() || gauges <= kAlwaysAffordable) return neighbourhood;
  if (gauges <= kNeverAffordable) {
    const std::size_t patterns = group_by_gap_pattern(records.rain_mm, all_indices(records.time.size())).size();
    if (static_cast<double>(patterns * gauges * gauges * gauges) <= kMostWork) return neighbourhood;
  }
  progress.note(concat("The network is large, so each place uses its ", kNearest,
                       " nearest gauges. Set another number with --max-gauges."));
  neighbourhood.max_gauges = kNearest;
  return neighbourhood;
}

Variogram fitted_variogram(const Parameters& given, const Records& records, Progress& progress) {
  const bool by_direction = is_switched_on(given, "anisotropy") || number_or(given, "anisotropy_ratio", 1) < 1;
  const ExperimentalVariogram experimental = experimental_variogram(
      records, {.directions = by_direction ? 4U : 1U, .drift = is_switched_on(given, "drift")}, progress);
  if (const std::vector<VariogramFit> fits = fit_variograms(experimental, given); !fits.empty())
    return fits.front().variogram;
  progress.note(
      "Fallback: there are too few gauges or too little rain to fit a variogram. A range of a third of the "
      "network's size is assumed, with no nugget.");
  return {.structure = {.range_m = std::max(experimental.cutoff_m / 3, 1.0)}};
}

Model completed_auto(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress) {
  const bool has_gauge_heights = !std::ranges::all_of(records.gauges, is_missing, &Site::elevation_m);
  if (request.parameters.contains("nugget")) {
    if (!is_switched_on(request.parameters, "heights") || (options.targets_have_heights && has_gauge_heights))
      return request;
    std::optional<Model> flat = flat_fit_of(request);
    if (!flat) throw InputError("This model needs the heights of the gauges and of the ground. Pass --dem.");
    progress.warn(
        "There are no heights here, so the model's fit without heights is used. Pass --dem for its better one.");
    return std::move(*flat);
  }
  const Neighbourhood neighbourhood = affordable(request.neighbourhood, records, progress);
  ProgressStage first_fit(progress, 0, options.for_any_targets ? 0.6 : 1);
  Model model = fit_auto(neighbourhood, records, options, first_fit);
  if (!options.targets_have_heights && has_gauge_heights) {
    progress.note(
        "The gauges have heights, but the places to estimate have none. In hills, pass --dem for a better result.");
  }
  if (!options.for_any_targets || !is_switched_on(model.parameters, "heights")) return model;
  progress.note("The model also gets a fit without heights, for runs with no DEM.");
  ProgressStage second_fit(progress, 0.6, 1);
  return with_flat_fit(std::move(model), fit_auto(neighbourhood, records, {false, options.seed}, second_fit));
}

}  // namespace

Model complete_model(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress) {
  if (request.method == "auto") return completed_auto(request, records, options, progress);
  Model model = request;
  const bool has_range = model.parameters.contains("range");
  const bool is_kriging = model.method == "kriging";
  if (is_kriging || model.method == "rbf" || model.method == "irbfn") {
    model.neighbourhood = affordable(model.neighbourhood, records, progress);
  }
  if (is_kriging && (!has_range || is_switched_on(model.parameters, "anisotropy"))) {
    model.parameters = with_fitted_variogram(model.parameters, fitted_variogram(model.parameters, records, progress));
  } else if (model.method == "irbfn" && !has_range) {
    model.parameters["range"] = fitted_variogram({{"variogram", "exponential"}}, records, progress).structure.range_m;
  }
  return model;
}

}  // namespace isohyet
