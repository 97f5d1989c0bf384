#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "isohyet/optimizers/genetic.h"

namespace isohyet {

/// The results of tuning one setting (control) of the genetic algorithm, such as the population size.
struct TuningStep {
  std::string control;
  std::vector<double> values;
  /// For each value tried for the setting, the mean of the lowest errors of ten genetic searches.
  std::vector<double> mean_errors;
  std::size_t chosen = 0;  ///< the index of the chosen value in `values` and `mean_errors`
};

struct Tuning {
  GeneticControls controls;
  std::vector<TuningStep> steps;
};

/// Tunes the genetic algorithm's population size, number of generations, crossover rate and mutation rate, one after
/// another (steps 1 to 4 of Bărbulescu et al.). The other settings stay as in `start`. The caller runs the final
/// search, which is the paper's step 5.
Tuning tune_controls(CachedObjective& objective, const GeneticControls& start, std::uint64_t seed, Progress& progress);

}  // namespace isohyet
