#include "isohyet/calibration/tuning.h"

#include <algorithm>

namespace isohyet {
namespace {

constexpr std::uint64_t kTuningRuns = 10;
/// Our reading of "does not significantly influence": a larger population must gain more than this share.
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

double mean_error_of_runs(Landscape& landscape, const GeneticControls& controls, std::uint64_t seed,
                          Progress& progress) {
  double sum = 0;
  for (std::uint64_t run = 0; run < kTuningRuns; ++run) {
    ProgressStage stage(progress, static_cast<double>(run) / kTuningRuns, static_cast<double>(run + 1) / kTuningRuns);
    sum += genetic_search(landscape, controls, seed + run, stage).best.error;
  }
  return sum / kTuningRuns;
}

TuningStep try_control(Landscape& landscape, GeneticControls controls, const TunedControl& control, std::uint64_t seed,
                       Progress& progress) {
  TuningStep step{.control = control.name};
  const double length = control.last + control.stride - control.first;
  for (int value = control.first; value <= control.last; value += control.stride) {
    step.values.push_back(value / control.divisor);
    control.set(controls, step.values.back());
    ProgressStage stage(progress, (value - control.first) / length, (value + control.stride - control.first) / length);
    step.mean_errors.push_back(mean_error_of_runs(landscape, controls, seed, stage));
  }
  const double lowest = *std::min_element(step.mean_errors.begin(), step.mean_errors.end());
  while (step.mean_errors[step.chosen] > lowest * (1 + control.tolerance)) ++step.chosen;
  return step;
}

}  // namespace

Tuning tune_controls(Landscape& landscape, const GeneticControls& start, std::uint64_t seed, Progress& progress) {
  Tuning tuning{.controls = start};
  tuning.controls.generations = 10;
  tuning.controls.crossover_rate = 0.75;
  tuning.controls.mutation_rate = 0.015;
  const std::vector<TunedControl> controls = tuned_controls();
  if (start.elites >= static_cast<std::size_t>(controls.front().first)) {
    throw InputError("--tune tries populations from 10, so --elites must be below 10.");
  }
  for (const TunedControl& control : controls) {
    const double share = 1 / static_cast<double>(controls.size());
    const double done = share * static_cast<double>(tuning.steps.size());
    ProgressStage stage(progress, done, done + share);
    const TuningStep& step = tuning.steps.emplace_back(try_control(landscape, tuning.controls, control, seed, stage));
    control.set(tuning.controls, step.values[step.chosen]);
  }
  return tuning;
}

}  // namespace isohyet
