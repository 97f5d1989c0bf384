#include "isohyet/methods/interpolator.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/methods/registry.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

using Period = std::optional<int>;

void override_parameters(Parameters& base, const Parameters& specific) {
  for (const auto& [name, value] : specific) base[name] = value;
}

Recipe recipe_for(const Model& model, const std::shared_ptr<const Network>& network, Period period) {
  Recipe recipe{network, model.neighbourhood, model.parameters, {}};
  for (const LocalParameters& local : model.local) {
    if (local.gauge.empty() && local.period == period) override_parameters(recipe.parameters, local.parameters);
  }
  std::unordered_map<std::string, std::size_t> gauge_of;
  for (std::size_t gauge = 0; gauge < network->size(); ++gauge) gauge_of.emplace(network->id(gauge), gauge);
  for (const Period wanted : {Period(), period}) {
    for (const LocalParameters& local : model.local) {
      if (local.gauge.empty() || local.period != wanted) continue;
      const auto found = gauge_of.find(local.gauge);
      if (found == gauge_of.end()) continue;
      recipe.by_gauge.resize(network->size(), recipe.parameters);
      override_parameters(recipe.by_gauge[found->second], local.parameters);
    }
  }
  return recipe;
}

Period period_of(const TimeAxis& time, std::size_t step, PeriodSplit split) {
  if (split == PeriodSplit::kNone || !time.dated()) return {};
  return split == PeriodSplit::kYear ? year_of(time.starts[step]) : month_of(time.starts[step]);
}

}  // namespace

Interpolator::Interpolator(Model model, const Records& records)
    : Interpolator(std::move(model), records, all_indices(records.time.size())) {}

Interpolator::Interpolator(Model model, const Records& records, std::span<const std::size_t> chosen_steps)
    : model_(std::move(model)), records_(records), network_(std::make_shared<Network>(records.gauges, records.crs)) {
  if (std::ranges::any_of(records.rain_mm.values(), [](double mm) { return mm < 0; }))
    least_estimate_mm_ = -std::numeric_limits<double>::infinity();
  std::map<Period, std::vector<std::size_t>> steps_by_period;
  for (const std::size_t step : chosen_steps) {
    steps_by_period[period_of(records.time, step, model_.split)].push_back(step);
  }
  if (steps_by_period.empty())
    throw InputError("The record has no steps. Check {} and {}.", setting("from"), setting("to"));
  // Years or calendar months with identical parameters, such as the months of a season, share one entry, so that their
  // gauge weights are computed only once.
  std::vector<std::pair<Recipe, std::vector<std::size_t>>> distinct;
  for (const auto& [period, steps] : steps_by_period) {
    const Recipe recipe = recipe_for(model_, network_, period);
    auto same = std::ranges::find_if(distinct, [&recipe](const auto& other) { return other.first == recipe; });
    if (same == distinct.end()) same = distinct.insert(same, {recipe, {}});
    same->second.insert(same->second.end(), steps.begin(), steps.end());
  }
  for (auto& [recipe, steps] : distinct) {
    std::ranges::sort(steps);
    parts_.push_back({make_method(model_.method, recipe), group_by_gap_pattern(records.rain_mm, steps)});
  }
}

std::shared_ptr<const Method> Interpolator::general_method() const {
  return make_method(model_.method, recipe_for(model_, network_, {}));
}

void Interpolator::for_each_part(Progress& progress, const std::function<void(const Part&, Progress&)>& body) const {
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    ProgressStage stage = nth_stage(progress, i, parts_.size());
    if (!parts_[i].groups.empty()) body(parts_[i], stage);
  }
}

bool Interpolator::uses_heights() const {
  return std::ranges::any_of(parts_, [](const Part& part) { return part.method->uses_heights(); });
}

Interpolator Interpolator::unclipped() const {
  Interpolator copy = *this;
  copy.least_estimate_mm_ = -std::numeric_limits<double>::infinity();
  return copy;
}

bool Interpolator::gives_standard_error() const { return method().gives_variance(); }

void Interpolator::require_standard_error(bool of_sums) const {
  if (of_sums) {
    throw InputError(
        "A standard error is given for single steps only, since the errors of different steps are not independent. For "
        "a sum, ask for {} and {}.",
        setting("lower"), setting("upper"));
  }
  if (gives_standard_error()) return;
  throw InputError(
      "The method {} gives no standard error. Use kriging or auto, or leave out the outputs that need one.",
      model_.method);
}

void Interpolator::report_fallbacks(Progress& progress) const {
  std::size_t near_singular = 0;
  std::size_t drift_dropped = 0;
  std::size_t single_gauge = 0;
  for (const Part& part : parts_) {
    const Fallbacks& fallbacks = part.method->fallbacks();
    near_singular += fallbacks.near_singular;
    drift_dropped += fallbacks.drift_dropped;
    single_gauge += fallbacks.single_gauge;
  }
  if (near_singular > 0) {
    progress.note(
        "Fallback in {}: coincident or very close gauges made the equations singular or nearly so, and a small nugget "
        "was added.",
        counted(near_singular, "system"));
  }
  if (drift_dropped > 0) {
    progress.note(
        "Fallback in {}: the gauges were too few, or too alike in height, for a height drift, and ordinary kriging was "
        "used.",
        counted(drift_dropped, "system"));
  }
  if (single_gauge > 0)
    progress.note("Fallback in {}: there was only one gauge to estimate from.", counted(single_gauge, "system"));
  if (!gives_standard_error()) return;

  std::size_t flat_steps = 0;
  for (const Part& part : parts_) {
    for (const StepGroup& group : part.groups) {
      for (const std::size_t step : group.steps) flat_steps += variance_of(records_.rain_mm.row(step)) == 0 ? 1 : 0;
    }
  }
  if (flat_steps > 0) {
    progress.note("Fallback in {}: all gauges were dry or read the same, so that value is the estimate everywhere.",
                  counted(flat_steps, "step"));
  }
}

}  // namespace isohyet
