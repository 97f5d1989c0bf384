#include "isohyet/optimizers/tuning.h"

#include <algorithm>

#include "isohyet/base/progress_stages.h"

namespace isohyet {
namespace {

constexpr std::uint64_t kTuningRepeats = 10;
/// When the genetic algorithm is tuned, a larger population is chosen only if it lowers the error by more than this
/// fraction. Bărbulescu et al. give no figure for what "does not significantly influence" the error.
constexpr double kInsignificantGain = 1e-4;

struct TunedControl {
  const char* name;
  int first;  // the values tried are first / divisor, (first + stride) / divisor, ..., last / divisor
  int last;
  int stride;
  double divisor;
  double tolerance;
  void (*set)(GeneticControls&, double);
};

std::vector<TunedControl> tuned_controls() {
  return {{"Population", 10, 80, 5, 1, kInsignificantGain,
           [](GeneticControls& controls, double value) { controls.population = static_cast<std::size_t>(value); }},
          {"Generations", 1, 20, 1, 1, 0,
           [](GeneticControls& controls, double value) { controls.generations = static_cast<std::size_t>(value); }},
          {"Crossover rate", 60, 95, 5, 100, 0,
           [](GeneticControls& controls, double value) { controls.crossover_rate = value; }},
          {"Mutation rate", 2, 10, 1, 100, 0,
           [](GeneticControls& controls, double value) { controls.mutation_rate = value; }}};
}

double mean_error_of_repeats(CachedObjective& objective, const GeneticControls& controls, std::uint64_t seed,
                             Progress& progress) {
  double sum = 0;
  for (std::uint64_t repeat = 0; repeat < kTuningRepeats; ++repeat) {
    ProgressStage stage = nth_stage(progress, repeat, kTuningRepeats);
    sum += genetic_search(objective, controls, seed + repeat, stage).best.error;
  }
  return sum / kTuningRepeats;
}

TuningStep try_control(CachedObjective& objective, GeneticControls controls, const TunedControl& control,
                       std::uint64_t seed, Progress& progress) {
  TuningStep step{.control = control.name};
  const double length = control.last + control.stride - control.first;
  for (int value = control.first; value <= control.last; value += control.stride) {
    step.values.push_back(value / control.divisor);
    control.set(controls, step.values.back());
    ProgressStage stage(progress, (value - control.first) / length, (value + control.stride - control.first) / length);
    step.mean_errors.push_back(mean_error_of_repeats(objective, controls, seed, stage));
  }
  const double lowest = *std::min_element(step.mean_errors.begin(), step.mean_errors.end());
  while (step.mean_errors[step.chosen] > lowest * (1 + control.tolerance)) ++step.chosen;
  return step;
}

}  // namespace

Tuning tune_controls(CachedObjective& objective, const GeneticControls& start, std::uint64_t seed, Progress& progress) {
  Tuning tuning{.controls = start};
  tuning.controls.generations = 10;
  tuning.controls.crossover_rate = 0.75;
  tuning.controls.mutation_rate = 0.015;
  const std::vector<TunedControl> controls = tuned_controls();
  if (start.elites >= static_cast<std::size_t>(controls.front().first)) {
    throw InputError("{} tries populations from 10, so {} must be below 10.", setting("tune"), setting("elites"));
  }
  for (const TunedControl& control : controls) {
    ProgressStage stage = nth_stage(progress, tuning.steps.size(), controls.size());
    const TuningStep& step = tuning.steps.emplace_back(try_control(objective, tuning.controls, control, seed, stage));
    control.set(tuning.controls, step.values[step.chosen]);
  }
  return tuning;
}

}  // namespace isohyet
