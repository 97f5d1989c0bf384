#include "isohyet/validation/folds.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/calibrate.h"
#include "isohyet/calibration/complete_model.h"
#include "isohyet/calibration/quick_fit.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/pipeline/target_heights.h"

namespace isohyet {
namespace {

Model refit(const Model& request, const Records& training, const RefitOptions& options, KnownEstimates& known,
            Progress& progress) {
  if (!is_searched_method(request.method)) {
    return complete_model(request, training,
                          {.targets_have_heights = options.use_heights,
                           .seed = options.seed,
                           .estimates = &known,
                           .terrain = options.terrain,
                           .scores_by_folds = false},
                          progress);
  }
  if (!calibration_obstacle(training).empty()) {
    progress.warn("a fold leaves too few gauges or too little rain to calibrate on, so default parameters are used.");
    return request;
  }
  return quick_fit(training, {.request = request, .objective = options.objective, .seed = options.seed}, progress);
}

std::vector<std::size_t> gauges_outside(const std::vector<std::size_t>& group, std::size_t gauges) {
  std::vector<bool> held_out(gauges);
  for (const std::size_t gauge : group) held_out[gauge] = true;
  std::vector<std::size_t> others = all_indices(gauges);
  std::erase_if(others, [&](std::size_t gauge) { return held_out[gauge]; });
  return others;
}

Model without_parameters_of(const std::vector<std::size_t>& group, const Records& records, Model model) {
  std::set<std::string> ids;
  for (const std::size_t gauge : group) ids.insert(records.gauges[gauge].id);
  std::erase_if(model.local, [&](const LocalParameters& local) { return ids.contains(local.gauge); });
  return model;
}

/// Adds the progress of one cross-validation fold to a counter that the folds running in parallel share.
class FoldShare : public MessageStage {
 public:
  static constexpr double kParts = 1000;

  FoldShare(Progress& parent, ProgressCounter& counter) : MessageStage(parent), counter_(counter) {}

 protected:
  void show(double fraction) override {
    const auto parts = static_cast<std::size_t>(kParts * fraction);
    const std::scoped_lock lock(mutex_);
    counter_.add(parts > done_ ? parts - std::exchange(done_, parts) : 0);
  }

 private:
  ProgressCounter& counter_;
  std::mutex mutex_;
  std::size_t done_ = 0;
};

}  // namespace

std::vector<Location> Fold::places(const Interpolator& interpolator) const {
  std::vector<Site> sites;
  sites.reserve(held_out.size());
  for (const std::size_t gauge : held_out) sites.push_back(records.gauges[gauge]);
  std::vector<Location> result = interpolator.network().space().locate(sites, records.crs);
  if (interpolator.uses_heights()) TargetHeights(interpolator).fill(result);
  return result;
}

void Fold::keep(const Estimates& found, bool has_every_gauge, Estimates& all) const {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  for (const auto part :
       {&Estimates::rain_mm, &Estimates::standard_error_mm, &Estimates::lower_mm, &Estimates::upper_mm}) {
    if ((found.*part).empty()) continue;
    if ((all.*part).empty()) all.*part = Matrix<double>(records.time.size(), records.gauges.size(), kMissing);
    for (std::size_t step = 0; step < records.time.size(); ++step) {
      for (std::size_t i = 0; i < held_out.size(); ++i) {
        if (is_missing(records.rain_mm(step, held_out[i]))) continue;
        (all.*part)(step, held_out[i]) = (found.*part)(step, has_every_gauge ? held_out[i] : i);
      }
    }
  }
}

bool is_fitted(const Contender& contender) {
  const MethodDescriptor& method = method_named(contender.model.method);
  const auto is_open = [&](const MethodParameter& parameter) {
    return !contender.model.parameters.contains(parameter.name);
  };
  return !contender.saved &&
         (method.fit != nullptr || (method.search != nullptr && std::ranges::any_of(method.parameters, is_open)));
}

void for_each_fold(const Records& records, const Contender& contender, const HoldOut& plan, const RefitOptions& options,
                   Progress& progress, const std::function<void(const Fold&, Progress&)>& body) {
  // Limits how many folds run in parallel, because each running fold holds several copies of the record in memory.
  constexpr std::size_t kMostReadingsAtOnce = 2'000'000;
  const std::size_t folds = plan.groups.size();
  const std::size_t at_once = std::max<std::size_t>(1, kMostReadingsAtOnce / (records.rain_mm.values().size() + 1));
  ProgressCounter counter(progress, folds * static_cast<std::size_t>(FoldShare::kParts));
  const auto run = [&](const std::vector<std::size_t>& group) {
    FoldShare stage(progress, counter);
    auto [fitting, estimating] = stages(stage, 4, 1);
    const std::vector<std::size_t> others = gauges_outside(group, records.gauges.size());
    Records training = records.with_gauges(others);
    KnownEstimates known;
    const Model model = is_fitted(contender) ? refit(contender.model, training, options, known, fitting)
                                             : without_parameters_of(group, records, contender.model);
    std::optional<Records> with_model_heights;
    if (adopt_model_heights(model, options.terrain, training.gauges, training.crs))
      adopt_model_heights(model, options.terrain, with_model_heights.emplace(records).gauges, records.crs);
    body({group, others, model, with_model_heights ? *with_model_heights : records, training, std::move(known)},
         estimating);
    stage.advance(1);
  };
  for (std::size_t first = 0; first < folds; first += at_once)
    parallel_for(std::min(at_once, folds - first), [&](std::size_t i) { run(plan.groups[first + i]); });
}

}  // namespace isohyet
