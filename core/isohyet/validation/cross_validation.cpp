#include "isohyet/validation/cross_validation.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <utility>

#include "isohyet/analysis/target_heights.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/calibrate.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/uncertainty/fit_error_model.h"

namespace isohyet {
namespace {

/// Every fold would say much the same: this drops the notes, and gives each warning once.
class FoldProgress : public ProgressStage {
 public:
  FoldProgress(Progress& parent, std::string name) : ProgressStage(parent, 0, 1), name_(std::move(name)) {}

  void note(const std::string& /*message*/) override {}
  void warn(const std::string& message) override {
    const std::lock_guard lock(mutex_);
    if (said_.insert(message).second) ProgressStage::warn(concat(name_, ": ", message));
  }

 private:
  std::string name_;
  std::mutex mutex_;
  std::set<std::string> said_;
};

bool has_gauge_sets(const Model& model) {
  return std::any_of(model.local.begin(), model.local.end(),
                     [](const LocalParameters& local) { return !local.gauge.empty(); });
}

/// Gives each gauge the sets that a place there would take if the gauge were gone: those of its nearest neighbour.
Model with_nearest_sets(Model model, const Records& records) {
  const Network network(records.gauges, records.crs);
  std::multimap<std::string, std::size_t> borrowers;
  for (std::size_t gauge = 0; gauge < network.size(); ++gauge) {
    const std::vector<Network::Neighbour> two = network.nearest(network.location(gauge), 2);
    borrowers.emplace(network.id(two.front().gauge == gauge ? two.back().gauge : two.front().gauge), gauge);
  }
  for (const LocalParameters& local : std::exchange(model.local, {})) {
    if (local.gauge.empty()) model.local.push_back(local);
    for (auto [at, end] = borrowers.equal_range(local.gauge); at != end; ++at) {
      model.local.push_back({network.id(at->second), local.period, local.parameters});
    }
  }
  return model;
}

Model refit(const Model& request, const Records& training, const RefitOptions& options, Progress& progress) {
  if (!is_searched_method(request.method)) {
    return complete_model(request, training,
                          {.targets_have_heights = options.use_heights,
                           .seed = options.seed,
                           .terrain = options.terrain,
                           .scores_by_folds = false},
                          progress);
  }
  if (!calibration_obstacle(training).empty()) {
    progress.warn("too few gauges or too little rain is left to fit it, so it keeps its default parameters.");
    return request;
  }
  return calibrate(training, {.request = request, .objective = options.objective, .seed = options.seed}, progress)
      .model;
}

class CrossValidator {
 public:
  CrossValidator(const Records& records, const Contender& contender, const RefitOptions& options)
      : records_(records), surveyed_(records.gauges), contender_(contender), options_(options) {
    result_.rain_mm = blank();
  }

  Estimates run(const HoldOut& plan, Progress& progress) {
    const Model& model = contender_.model;
    if (plan.one_at_a_time && !is_fitted() && (is_searched_method(model.method) || !has_gauge_sets(model))) {
      estimate(all_indices(records_.gauges.size()), Interpolator(with_nearest_sets(model, records_), records_),
               records_, true, progress);
      return std::move(result_);
    }
    for (std::size_t fold = 0; fold < plan.groups.size(); ++fold) {
      const std::vector<std::size_t>& group = plan.groups[fold];
      ProgressStage stage = nth_stage(progress, fold, plan.groups.size());
      auto [fitting, estimating] = stages(stage, 4, 1);
      Records training = records_.with_gauges(gauges_outside(group));
      const Model fitted = is_fitted() ? refit(model, training, options_, fitting) : without_sets_of(group);
      if (adopt_model_heights(fitted, options_.terrain, records_.gauges, records_.crs)) {
        adopt_model_heights(fitted, options_.terrain, training.gauges, training.crs);
      }
      estimate(group, Interpolator(fitted, plan.one_at_a_time ? records_ : training), training, plan.one_at_a_time,
               estimating);
      records_.gauges = surveyed_;
    }
    return std::move(result_);
  }

 private:
  Matrix<double> blank() const { return {records_.time.size(), records_.gauges.size(), kMissing}; }

  bool is_fitted() const {
    const MethodDescriptor& method = method_named(contender_.model.method);
    const auto is_open = [this](const MethodParameter& parameter) {
      return !contender_.model.parameters.contains(parameter.name);
    };
    return !contender_.saved &&
           (method.fit != nullptr || (method.search != nullptr && std::ranges::any_of(method.parameters, is_open)));
  }

  std::vector<std::size_t> gauges_outside(const std::vector<std::size_t>& group) const {
    std::vector<bool> held_out(records_.gauges.size());
    for (const std::size_t gauge : group) held_out[gauge] = true;
    std::vector<std::size_t> others = all_indices(records_.gauges.size());
    std::erase_if(others, [&](std::size_t gauge) { return held_out[gauge]; });
    return others;
  }

  Model without_sets_of(const std::vector<std::size_t>& group) const {
    std::set<std::string> ids;
    for (const std::size_t gauge : group) ids.insert(records_.gauges[gauge].id);
    Model model = contender_.model;
    std::erase_if(model.local, [&](const LocalParameters& local) { return ids.contains(local.gauge); });
    return model;
  }

  std::vector<Location> places_of(const std::vector<std::size_t>& group, const Interpolator& interpolator) const {
    std::vector<Site> sites;
    sites.reserve(group.size());
    for (const std::size_t gauge : group) sites.push_back(records_.gauges[gauge]);
    std::vector<Location> places = interpolator.network().space().locate(sites, records_.crs);
    if (interpolator.uses_heights()) TargetHeights(interpolator).fill(places);
    return places;
  }

  void estimate(const std::vector<std::size_t>& group, const Interpolator& interpolator, const Records& training,
                bool one_at_a_time, Progress& progress) {
    const bool with_errors = interpolator.gives_standard_error();
    const Uncertainty uncertainty = with_errors ? Uncertainty::kStandardError : Uncertainty::kNone;
    Estimates found = one_at_a_time
                          ? leave_one_out(interpolator, progress, uncertainty)
                          : point_rainfall(interpolator, places_of(group, interpolator), progress, uncertainty);
    if (with_errors && result_.standard_error_mm.empty()) result_.standard_error_mm = blank();
    if (with_errors && options_.with_intervals) {
      ProgressStage waiting(progress, 1, 1);
      add_intervals(interpolator, fit_error_model(interpolator.model(), training, waiting), 0.9, found);
      if (result_.lower_mm.empty()) result_.lower_mm = result_.upper_mm = blank();
    }
    for (std::size_t step = 0; step < records_.time.size(); ++step) {
      for (std::size_t i = 0; i < group.size(); ++i) {
        if (is_missing(records_.rain_mm(step, group[i]))) continue;
        const std::size_t column = one_at_a_time ? group[i] : i;
        result_.rain_mm(step, group[i]) = found.rain_mm(step, column);
        if (with_errors) result_.standard_error_mm(step, group[i]) = found.standard_error_mm(step, column);
        if (found.lower_mm.empty()) continue;
        result_.lower_mm(step, group[i]) = found.lower_mm(step, column);
        result_.upper_mm(step, group[i]) = found.upper_mm(step, column);
      }
    }
  }

  Records records_;  ///< with the heights of the fold at hand
  const std::vector<Site>& surveyed_;
  const Contender& contender_;
  RefitOptions options_;
  Estimates result_;
};

}  // namespace

bool borrows_nearest_set(const Model& model) { return is_searched_method(model.method) && has_gauge_sets(model); }

Estimates cross_validate(const Records& records, const Contender& contender, const HoldOut& plan,
                         const RefitOptions& options, Progress& progress) {
  FoldProgress folds(progress, contender.name);
  return CrossValidator(records, contender, options).run(plan, folds);
}

}  // namespace isohyet
