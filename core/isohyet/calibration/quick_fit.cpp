#include "isohyet/calibration/quick_fit.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/progress_stages.h"
#include "isohyet/calibration/calibrate.h"
#include "isohyet/calibration/sample.h"
#include "isohyet/calibration/search_space.h"
#include "isohyet/optimizers/nelder_mead.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

bool has_many_readings(const Records& records) {
  constexpr std::size_t kManyGauges = 30;
  constexpr std::ptrdiff_t kManyWetReadings = 10'000;
  return records.gauges.size() >= kManyGauges &&
         std::ranges::count_if(records.rain_mm.values(), [](double mm) { return mm > 0; }) >= kManyWetReadings;
}

std::vector<Parameters> starts_of(const SearchSpace& space, const Parameters& variant) {
  if (space.basins.empty()) return {variant};
  std::vector<Parameters> starts = space.basins;
  for (Parameters& start : starts) start.insert(variant.begin(), variant.end());
  return starts;
}

/// Evaluates and minimises the leave-one-out error on one sample of the record's gauges and time steps.
class SampleSearch {
 public:
  SampleSearch(const Records& records, const Network& network, const SearchSpace& space,
               const CalibrationOptions& options, const ScoredSample& sample)
      : space_(space),
        steps_(records.rain_mm, sample.steps),
        error_(steps_, network, sample.gauges, options.request.neighbourhood, options.objective) {}

  Trial at(const Parameters& parameters) const { return {parameters, error_(parameters)}; }

  Trial from(const Parameters& start, double tolerance, Progress& progress) const {
    CachedObjective objective = space_.cached_objective(error_, start);
    const Solution found = simplex_descent(objective, space_.genome_of(start), tolerance, progress);
    return {space_.parameters_at(start, found.genome), found.error};
  }

 private:
  const SearchSpace& space_;
  WetSteps steps_;
  LeaveOneOutError error_;
};

}  // namespace

Model quick_fit(const Records& records, const CalibrationOptions& options, Progress& progress) {
  const Network network(records.gauges, records.crs);
  const SearchSpace space(options, network);
  if (!has_many_readings(records) || options.per_gauge || options.request.split != PeriodSplit::kNone || space.level ||
      space.genes.empty())
    return calibrate(records, options, progress).model;

  ScoredSample sample = ScoredSample::for_search(network.size(), all_indices(records.time.size()), options.seed);
  const SampleSearch whole(records, network, space, options, sample);
  // For the coarse search, thin out the time steps and keep the gauges. A gauge's errors are autocorrelated, so
  // dropping gauges would shift the best parameters much more than dropping steps does.
  sample.steps = spread_sample(sample.steps, std::max<std::size_t>(32, sample.steps.size() / 20));
  const SampleSearch coarse_search(records, network, space, options, sample);
  auto [coarse_stage, refining_stage] = stages(progress, 1, 1);
  std::vector<Trial> trials;
  for (const Parameters& variant : space.variants) {
    const std::vector<Parameters> starts = starts_of(space, variant);
    for (const Parameters& start : starts) {
      ProgressStage stage = nth_stage(coarse_stage, trials.size(), space.variants.size() * starts.size());
      trials.push_back(whole.at(coarse_search.from(start, 2e-4, stage).parameters));
    }
  }
  if (!std::ranges::all_of(trials, [](const Trial& trial) { return std::isfinite(trial.error) && trial.error > 0; }))
    return calibrate(records, options, refining_stage).model;

  std::ranges::stable_sort(trials, {}, &Trial::error);
  // Keep the best trial for refining. Keep the runner-up too if its error is within 0.5% of the best, because
  // parameters found on a sample of the time steps are slightly off.
  trials.resize(trials.size() > 1 && trials[1].error < 1.005 * trials[0].error ? 2 : 1);
  for (std::size_t i = 0; i < trials.size(); ++i) {
    ProgressStage stage = nth_stage(refining_stage, i, trials.size());
    trials[i] = whole.from(trials[i].parameters, space.genes.size() > 1 ? 5e-5 : 1e-7, stage);
  }
  Model model = options.request;
  model.parameters = std::ranges::min(trials, {}, &Trial::error).parameters;
  return model;
}

}  // namespace isohyet
