#include "isohyet/calibration/complete_model.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/fit_auto.h"
#include "isohyet/calibration/leave_one_out_run.h"
#include "isohyet/calibration/variogram/fit_kriging.h"
#include "isohyet/methods/kriging/auto_parameters.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/records/gap_patterns.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

/// Using every gauge takes the cube of their number for each gap pattern. A model that needs no fit is judged by the
/// gauges alone, so that it does the same on a slice of the record as on the whole.
Neighbourhood affordable(Neighbourhood neighbourhood, const Records& records, bool needs_fit, Progress& progress) {
  constexpr std::size_t kAlwaysAffordable = 400;
  constexpr std::size_t kNeverAffordable = 1500;
  constexpr double kMostWork = 2e12;
  constexpr std::size_t kNearest = 32;
  const std::size_t gauges = records.gauges.size();
  if (neighbourhood.limited() || gauges <= (needs_fit ? kAlwaysAffordable : kNeverAffordable)) return neighbourhood;
  if (gauges <= kNeverAffordable) {
    const std::size_t patterns = group_by_gap_pattern(records.rain_mm, all_indices(records.time.size())).size();
    if (static_cast<double>(patterns * gauges * gauges * gauges) <= kMostWork) return neighbourhood;
  }
  progress.note(concat("The network is large, so each place uses its ", kNearest,
                       " nearest gauges. Set another number with --max-gauges."));
  neighbourhood.max_gauges = kNearest;
  return neighbourhood;
}

/// A simple Gaussian network passes through every reading, and can swing wildly between gauges that are close.
void warn_if_wild(const Model& model, const Records& records, Progress& progress) {
  const Records sample =
      affordable_sample(records, spread_sample(varying_steps(records.rain_mm, 3), 12), model.neighbourhood);
  if (sample.time.size() == 0) return;
  const double own_mm = LeaveOneOutRun(model, sample, progress).rmse_mm();
  const double idw_mm =
      LeaveOneOutRun({.method = "idw", .neighbourhood = model.neighbourhood}, sample, progress).rmse_mm();
  if (!(own_mm > 2 * idw_mm)) return;
  progress.warn(concat("On this network rbf swings widely between gauges: its leave-one-out error is ",
                       significant(own_mm / idw_mm, 2), " times IDW's. Use irbfn, kriging or auto."));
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
  const Neighbourhood neighbourhood = affordable(request.neighbourhood, records, true, progress);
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
    model.neighbourhood = affordable(model.neighbourhood, records, !has_range && model.method != "rbf", progress);
  }
  if (is_kriging && (!has_range || is_switched_on(model.parameters, "anisotropy"))) {
    model.parameters = fit_kriging(model, records, options.seed, progress);
  } else if (model.method == "irbfn" && !has_range) {
    model.parameters["range"] = exponential_range_m(records, progress);
  } else if (model.method == "rbf") {
    warn_if_wild(model, records, progress);
  }
  return model;
}

}  // namespace isohyet
