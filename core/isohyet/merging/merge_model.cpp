#include "isohyet/merging/merge_model.h"

#include <algorithm>
#include <numeric>

#include "isohyet/base/text.h"
#include "isohyet/methods/recipe.h"

namespace isohyet {

Merge merge_named(const std::string& name) {
  const std::vector<std::string> names(kMergeNames.begin(), kMergeNames.end());
  return static_cast<Merge>(choice_among({{"merge", name}}, "merge", names));
}

MergeModel MergeModel::from(const Parameters& parameters) {
  MergeModel model{merge_named(text_or(parameters, "merge", "")), is_switched_on(parameters, "climatology")};
  model.fixed_slope = is_switched_on(parameters, "fixed_slope");
  for (std::size_t term = 0; term < kGridTerms.size(); ++term)
    model.weights[term] = number_within(parameters, kGridTerms[term].name, 0, 0, 1e15);
  for (const auto& [name, value] : parameters) {
    const auto is_named = [&name = name](const GridTerm& term) { return name == term.name; };
    if (name != "merge" && name != "climatology" && name != "fixed_slope" && std::ranges::none_of(kGridTerms, is_named))
      throw InputError("The model's \"grid\" has no parameter \"{}\". Correct the model file, or calibrate again.",
                       name);
  }
  return model;
}

Parameters MergeModel::parameters() const {
  Parameters result{{"merge", name_of(merge)}, {"climatology", climatology ? "yes" : "no"}};
  if (fixed_slope) result["fixed_slope"] = "yes";
  for (std::size_t term = 0; term < kGridTerms.size(); ++term) {
    if (weights[term] != 0) result[kGridTerms[term].name] = weights[term];
  }
  return result;
}

double MergeModel::at_gauge(double reading_mm, double grid_mm, const StepAdjustment& step) const {
  constexpr double kMostTimesTheBias = 10;
  if (is_missing(reading_mm + grid_mm + step.factor)) return kMissing;
  if (!takes_ratios()) return grid_mm;
  if (climatology) return reading_mm / std::max(grid_mm, step.floor_mm);
  // Return the gauge/grid ratio, capped at ten times the step's mean-field bias. A ratio to a nearly dry grid cell is
  // meaningless, so there the bias itself is used.
  return grid_mm > step.floor_mm ? std::min(reading_mm / grid_mm, kMostTimesTheBias * step.factor) : step.factor;
}

double MergeModel::rain_mm(const MergeTerms& terms, const StepAdjustment& step) const {
  const auto [gauges_mm, grid_mm, interpolated] = terms;
  if (!interpolates_gauges()) return step.factor * grid_mm;
  if (!takes_ratios()) {
    const double within_mm = std::clamp(grid_mm, step.lowest_mm, step.highest_mm);
    return gauges_mm + step.factor * (within_mm - interpolated) + step.outer_slope * (grid_mm - within_mm);
  }
  if (!climatology || is_missing(grid_mm)) return grid_mm * interpolated;
  const double ratio_weight = std::accumulate(weights.begin(), weights.end(), 0.0);
  return std::lerp(gauges_mm, std::max(grid_mm, step.floor_mm) * interpolated, ratio_weight);
}

}  // namespace isohyet
