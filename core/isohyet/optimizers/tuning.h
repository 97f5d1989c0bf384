#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "isohyet/optimizers/genetic.h"

namespace isohyet {

/// The trials of one control.
struct TuningStep {
  std::string control;
  std::vector<double> values;
  std::vector<double> mean_errors;  ///< of ten searches at each value
  std::size_t chosen = 0;           ///< an index into both
};

struct Tuning {
  GeneticControls controls;
  std::vector<TuningStep> steps;
};

/// Steps 1 to 4 of Bărbulescu et al.: population, generations, crossover rate and mutation rate, each in turn.
/// Step 5 is a search with the result. The other controls stay as in `start`.
Tuning tune_controls(CachedObjective& objective, const GeneticControls& start, std::uint64_t seed, Progress& progress);

}  // namespace isohyet
