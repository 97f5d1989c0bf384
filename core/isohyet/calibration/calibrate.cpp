#include "isohyet/calibration/calibrate.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/periods.h"
#include "isohyet/calibration/sample.h"
#include "isohyet/calibration/search_space.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/optimizers/nelder_mead.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// Fuzzy IDW is calibrated once for each operator that combines its distance and height weights. If the record is too
/// large to restart Nelder-Mead this many times for every operator, the best result alone gets these restarts.
constexpr std::size_t kBestTrialRestarts = 4;
/// A relative reduction in the leave-one-out error smaller than this is treated as floating-point noise.
constexpr double kRealGain = 1e-10;

bool is_lower_beyond_rounding(double error, double than) { return error < than * (1 - kRealGain) - 1e-13; }

std::size_t best_trial(const std::vector<Trial>& trials) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < trials.size(); ++i) {
    if (is_lower_beyond_rounding(trials[i].error, trials[best].error)) best = i;
  }
  return best;
}

/// The number of Nelder-Mead restarts to make, which falls as the record grows. The leave-one-out error on a large
/// record tends to have a single minimum. On a small record it has several, and restarts are cheap.
std::size_t affordable_restarts(const Records& records) {
  constexpr std::size_t kMostRestarts = 12;
  constexpr std::size_t kProductsToSpend = 20'000'000;
  constexpr std::size_t kStepsToWeigh = 200;  // computing a weight costs as much as applying it to this many steps
  const std::size_t gauges = records.gauges.size();
  return std::min(kMostRestarts, kProductsToSpend / (gauges * gauges * (records.time.size() + kStepsToWeigh)));
}

/// A Progress that only checks for cancellation and ignores the fractions reported to it, for a task that the caller
/// counts as one unit of work.
class UncountedProgress : public Progress {
 public:
  explicit UncountedProgress(ProgressCounter& counter) : counter_(counter) {}

 protected:
  void show(double /*fraction*/) override { counter_.add(0); }

 private:
  ProgressCounter& counter_;
};

class Calibrator {
 public:
  Calibrator(const Records& records, const CalibrationOptions& options)
      : records_(records), options_(options), network_(records.gauges, records.crs), space_(options, network_) {}

  Calibration run(Progress& progress) {
    const std::vector<PeriodSteps> periods = record_and_periods(records_.time, options_.request.split);
    if (space_.level)
      progress.warn("All gauges stand at one height, so fuzzy cannot weigh by height and is fitted as IDW.");
    const double network_share = options_.per_gauge ? 0.3 : periods.size() > 1 ? 0.5 : 1;
    ProgressStage network_stage(progress, 0, network_share);
    Calibration result = fit_network(network_stage);

    ProgressStage local_stage(progress, network_share, 1);
    ProgressCounter counter(local_stage, periods.size() * (options_.per_gauge ? network_.size() + 1 : 1) - 1);
    for (const PeriodSteps& period : periods) {
      if (period.period) fit_period(period, result.model, counter);
      if (options_.per_gauge) fit_gauges(period, result.model, counter);
    }
    return result;
  }

 private:
  LeaveOneOutError error_at(const WetSteps& steps, const std::vector<std::size_t>& targets) const {
    return {steps, network_, targets, options_.request.neighbourhood, options_.objective};
  }

  SearchResult explore(CachedObjective& objective, Progress& progress) const {
    if (options_.optimizer == Optimizer::kSwarm)
      return swarm_search(objective, options_.swarm, options_.seed, progress);
    if (options_.optimizer == Optimizer::kGrid) {
      return grid_search(objective, options_.grid_step_or_default(), progress);
    }
    return genetic_search(objective, options_.genetic, options_.seed, progress);
  }

  Trial search_variant(const LeaveOneOutError& error, const Parameters& variant, Progress& progress) const {
    CachedObjective objective = space_.cached_objective(error, variant);
    if (space_.genes.empty()) return {variant, objective.evaluate(Genome()).error, {}, 1};
    ProgressStage exploring(progress, 0, 0.7);
    SearchResult found = explore(objective, exploring);
    ProgressStage polishing(progress, 0.7, 1);
    if (options_.polish) {
      found.best = nelder_mead_with_restarts(objective, found.best.genome, affordable_restarts(records_), polishing);
    }
    return {space_.parameters_at(variant, found.best.genome), found.best.error, found.history, objective.evaluations()};
  }

  void restart(const LeaveOneOutError& error, Trial& trial, Progress& progress) const {
    CachedObjective objective = space_.cached_objective(error, trial.parameters);
    const Solution best =
        nelder_mead_with_restarts(objective, space_.genome_of(trial.parameters), kBestTrialRestarts, progress);
    trial.parameters = space_.parameters_at(trial.parameters, best.genome);
    trial.error = best.error;
    trial.evaluations += objective.evaluations();
  }

  std::vector<Trial> search(const LeaveOneOutError& error, Progress& progress) const {
    std::vector<Trial> trials;
    const bool restarts_best_trial =
        options_.polish && space_.genes.size() > 1 && affordable_restarts(records_) < kBestTrialRestarts;
    const std::size_t searches = space_.variants.size() + (restarts_best_trial ? 1 : 0);
    for (const Parameters& variant : space_.variants) {
      ProgressStage stage = nth_stage(progress, trials.size(), searches);
      trials.push_back(search_variant(error, variant, stage));
    }
    if (restarts_best_trial) {
      ProgressStage stage = nth_stage(progress, trials.size(), searches);
      restart(error, trials[best_trial(trials)], stage);
    }
    return trials;
  }

  /// Whether the leave-one-out error is insensitive to the parameters: it is the same at `found` as with all parameters
  /// at the bottom of their search ranges, and as with all at the top.
  bool is_flat(const LeaveOneOutError& error, const Trial& found) const {
    const std::size_t genes = space_.genes.size();
    const std::vector<double> ends = error(std::vector{space_.parameters_at(found.parameters, Genome(genes, 0.0)),
                                                       space_.parameters_at(found.parameters, Genome(genes, 1.0))});
    return genes > 0 && std::none_of(ends.begin(), ends.end(), [&](double end) {
             return is_lower_beyond_rounding(found.error, end) || is_lower_beyond_rounding(end, found.error);
           });
  }

  Parameters refined_on(const ScoredSample& sample, const Parameters& start, Progress& progress) const {
    const WetSteps steps(records_.rain_mm, sample.steps);
    const LeaveOneOutError error = error_at(steps, sample.gauges);
    CachedObjective objective = space_.cached_objective(error, start);
    return space_.parameters_at(start, nelder_mead(objective, space_.genome_of(start), progress).genome);
  }

  Calibration fit_network(Progress& progress) {
    Calibration result{.model = options_.request, .genes = space_.genes};
    const std::vector<std::size_t> all_steps = all_indices(records_.time.size());
    const ScoredSample sample = ScoredSample::for_search(network_.size(), all_steps, options_.seed);
    const bool sampled = sample.gauges.size() < network_.size() || sample.steps.size() < all_steps.size();
    if (sampled) {
      progress.note("To save time, calibration measures the error on a random sample of {} gauges and {}.",
                    sample.gauges.size(), counted(sample.steps.size(), "step"));
    }
    const WetSteps steps(records_.rain_mm, sample.steps);
    const LeaveOneOutError error = error_at(steps, sample.gauges);

    const double tuned = options_.tune && !space_.genes.empty() ? 0.8 : 0;
    if (tuned > 0) {
      ProgressStage stage(progress, 0, tuned);
      CachedObjective objective = space_.cached_objective(error, space_.variants.front());
      result.tuning = tune_controls(objective, options_.genetic, options_.seed, stage);
      options_.genetic = result.tuning->controls;
    }
    ProgressStage stage(progress, tuned, sampled ? 0.9 : 1);
    result.trials = search(error, stage);
    const Trial& best = result.trials[best_trial(result.trials)];
    if (!std::isfinite(best.error)) {
      throw InputError(
          "No wet reading has another reporting gauge within the search radius to estimate it from. Use a larger {}.",
          setting("radius"));
    }
    result.model.parameters = best.parameters;
    if (is_flat(error, best)) {
      progress.warn("The leave-one-out error does not depend on the parameters, so they keep their default values.");
      result.model.parameters = space_.variants.front();
    } else if (sampled && options_.polish && !space_.genes.empty()) {
      ProgressStage last_stage(progress, 0.9, 1);
      result.model.parameters =
          refined_on(ScoredSample::for_polish(network_.size(), all_steps, options_.seed), best.parameters, last_stage);
    }
    return result;
  }

  /// Fits the interpolation parameters for one gauge, year or calendar month, and returns `general` (the fit to the
  /// whole record) if they do no better. Returns nullopt if the readings cannot discriminate between parameter values.
  std::optional<Parameters> fit_local(const LeaveOneOutError& error, const Parameters& general,
                                      Progress& progress) const {
    const double general_error = error(general);
    if (!(general_error > 0)) return std::nullopt;
    const std::vector<Trial> trials = search(error, progress);
    const Trial& best = trials[best_trial(trials)];
    if (!std::isfinite(best.error) || is_flat(error, best)) return std::nullopt;
    return best.error < general_error ? best.parameters : general;
  }

  void fit_period(const PeriodSteps& period, Model& model, ProgressCounter& counter) const {
    const ScoredSample sample = ScoredSample::for_search(network_.size(), period.steps, options_.seed);
    const WetSteps steps(records_.rain_mm, sample.steps);
    UncountedProgress progress(counter);
    if (const auto found = fit_local(error_at(steps, sample.gauges), model.parameters, progress)) {
      model.local.push_back({"", period.period, *found});
    }
    counter.add();
  }

  void fit_gauges(const PeriodSteps& period, Model& model, ProgressCounter& counter) const {
    const WetSteps steps(records_.rain_mm, period.steps);
    std::vector<std::optional<Parameters>> found(network_.size());
    parallel_for(found.size(), [&](std::size_t gauge) {
      UncountedProgress progress(counter);
      found[gauge] = fit_local(error_at(steps, {gauge}), model.parameters, progress);
      counter.add();
    });
    for (std::size_t gauge = 0; gauge < found.size(); ++gauge) {
      if (found[gauge]) model.local.push_back({network_.id(gauge), period.period, *found[gauge]});
    }
  }

  const Records& records_;
  CalibrationOptions options_;
  Network network_;
  SearchSpace space_;
};

}  // namespace

bool is_searched_method(const std::string& method) {
  const MethodDescriptor* known = find_method(method);
  return known != nullptr && known->search != nullptr;
}

std::string calibration_obstacle(const Records& records) { return obstacle_to_calibration(records).text(); }

Message obstacle_to_calibration(const Records& records) {
  if (records.gauges.size() < 3) {
    return Message(
        "Calibration needs at least 3 gauges, and the record has {}. "
        "With fewer, the parameters have no effect on the leave-one-out error. Use idw with {}.",
        records.gauges.size(), setting("power", "2"));
  }
  bool wet = false;
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    const std::span<const double> readings = records.rain_mm.row(step);
    if (!is_wet_step(readings)) continue;
    wet = true;
    if (count_present(readings) >= 3) return {};
  }
  return wet ? "There is no wet step at which 3 gauges reported, so all parameters fit equally well. Choose a period "
               "in which the gauges' records overlap."
             : "The record is dry throughout, so all parameters fit equally well. Choose a period with rain.";
}

Calibration calibrate(const Records& records, const CalibrationOptions& options, Progress& progress) {
  if (!is_searched_method(options.request.method)) {
    throw InputError("The optimisers can calibrate only {}, not {}.", searched_method_names(), options.request.method);
  }
  if (options.tune && options.optimizer != Optimizer::kGenetic) {
    throw InputError("{} applies only to the genetic algorithm. Leave it out, or {}.", setting("tune"),
                     pass("optimizer", "ga"));
  }
  if (const Message obstacle = obstacle_to_calibration(records); !obstacle.empty()) throw InputError(obstacle);
  return Calibrator(records, options).run(progress);
}

}  // namespace isohyet
