#include "isohyet/calibration/calibration_options.h"

#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"

namespace isohyet {
namespace {

CalibrationOptions chang_preset(Model request, std::size_t generations) {
  return {.request = std::move(request),
          .per_gauge = true,
          .objective = Objective::kSumAbs,
          .fit_h_close = false,
          .genetic = {.population = 20, .generations = generations, .elites = 3},
          .polish = false};
}

/// The calibration settings of Bărbulescu et al. `controls` holds the genetic algorithm's settings from one row of
/// their Table 5.
CalibrationOptions barbulescu_preset(GeneticControls controls) {
  controls.encoding = Encoding::kBinary;
  controls.decimals = 2;
  controls.elites = 0;
  controls.selection = Selection::kRoulette;
  return {.objective = Objective::kMeanGaugeRmse, .power = {1, 5}, .genetic = controls, .polish = false};
}

}  // namespace

double CalibrationOptions::grid_step_or_default() const {
  return grid_step.value_or(method_named(request.method).grid_step);
}

CalibrationOptions calibration_preset(std::string_view name) {
  if (name == "chang2005") return chang_preset({.method = "fuzzy"}, 150);
  if (name == "chang2006") return chang_preset({.method = "idw", .split = PeriodSplit::kYear}, 100);
  if (name == "barbulescu-1u") {
    return barbulescu_preset({.population = 45, .generations = 9, .crossover_rate = 0.8, .mutation_rate = 0.06});
  }
  if (name == "barbulescu-1s") {
    return barbulescu_preset({.population = 40,
                              .generations = 5,
                              .crossover_rate = 0.6,
                              .mutation = Mutation::kSwap,
                              .mutation_rate = 0.08});
  }
  if (name == "barbulescu-2u") {
    return barbulescu_preset({.population = 30,
                              .generations = 5,
                              .crossover = Crossover::kTwoPoint,
                              .crossover_rate = 0.75,
                              .mutation_rate = 0.04});
  }
  if (name == "barbulescu-2s") {
    return barbulescu_preset({.population = 35,
                              .generations = 5,
                              .crossover = Crossover::kTwoPoint,
                              .crossover_rate = 0.7,
                              .mutation = Mutation::kSwap,
                              .mutation_rate = 0.05});
  }
  throw InputError("There is no preset \"{}\".", name);
}

}  // namespace isohyet
