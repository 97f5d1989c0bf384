#include "isohyet/validation/cross_validation.h"

#include <algorithm>
#include <map>
#include <utility>

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/calibrate.h"
#include "isohyet/uncertainty/fit_error_model.h"
#include "isohyet/validation/folds.h"

namespace isohyet {
namespace {

bool has_per_gauge_parameters(const Model& model) {
  return std::any_of(model.local.begin(), model.local.end(),
                     [](const LocalParameters& local) { return !local.gauge.empty(); });
}

/// Replaces each gauge's own interpolation parameters with those of its nearest neighbour, which a target at its
/// location would use if the gauge did not exist. Its own were fitted to its readings, and would leak them into its
/// estimate.
Model with_neighbours_parameters(Model model, const Records& records) {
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

class CrossValidator {
 public:
  CrossValidator(const Records& records, const Contender& contender, const RefitOptions& options)
      : records_(records), contender_(contender), options_(options) {}

  Estimates run(const HoldOut& plan, Progress& progress) {
    const Model& model = contender_.model;
    if (plan.one_at_a_time && !is_fitted(contender_) &&
        (is_searched_method(model.method) || !has_per_gauge_parameters(model))) {
      const Interpolator interpolator(with_neighbours_parameters(model, records_), records_);
      const std::vector<std::size_t> all = all_indices(records_.gauges.size());
      estimate({all, {}, model, records_, records_}, interpolator, true, progress);
      return std::move(result_);
    }
    for_each_fold(records_, contender_, plan, options_, progress, [&](const Fold& fold, Progress& stage) {
      const Interpolator interpolator(fold.model, plan.one_at_a_time ? fold.records : fold.training);
      estimate(fold, interpolator, plan.one_at_a_time, stage);
    });
    return std::move(result_);
  }

 private:
  void estimate(const Fold& fold, const Interpolator& interpolator, bool one_at_a_time, Progress& progress) {
    const bool with_errors = interpolator.gives_standard_error();
    const Uncertainty uncertainty = with_errors ? Uncertainty::kStandardError : Uncertainty::kNone;
    Estimates found = one_at_a_time ? leave_one_out(interpolator, progress, uncertainty)
                                    : point_rainfall(interpolator, fold.places(interpolator), progress, uncertainty);
    if (with_errors && options_.with_intervals) {
      ProgressStage waiting(progress, 1, 1);
      // Only the held-out gauges need prediction intervals, so blank the other gauges' estimates to save work.
      for (std::size_t step = 0; one_at_a_time && step < records_.time.size(); ++step) {
        for (const std::size_t gauge : fold.others) found.rain_mm(step, gauge) = kMissing;
      }
      add_intervals(interpolator, fit_error_model(interpolator.model(), fold.training, waiting, nullptr, fold.known),
                    0.9, found);
    }
    fold.keep(found, one_at_a_time, result_);
  }

  const Records& records_;
  const Contender& contender_;
  RefitOptions options_;
  Estimates result_;
};

}  // namespace

bool borrows_nearest_set(const Model& model) {
  return is_searched_method(model.method) && has_per_gauge_parameters(model);
}

Estimates cross_validate(const Records& records, const Contender& contender, const HoldOut& plan,
                         const RefitOptions& options, Progress& progress) {
  FoldProgress folds(progress, contender.name);
  return CrossValidator(records, contender, options).run(plan, folds);
}

}  // namespace isohyet
