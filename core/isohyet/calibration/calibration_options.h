#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "isohyet/calibration/objective.h"
#include "isohyet/methods/model.h"
#include "isohyet/optimizers/genetic.h"
#include "isohyet/optimizers/swarm.h"

namespace isohyet {

enum class Optimizer { kGenetic, kSwarm, kGrid };

struct SearchRange {
  double low = 0;
  double high = 0;
};

struct CalibrationOptions {
  /// The method, `idw` or `fuzzy`, with its search neighbourhood, whether to fit each year or calendar month
  /// separately, and any parameters to hold fixed.
  Model request{.method = "idw"};
  bool per_gauge = false;
  Objective objective = Objective::kRmse;

  SearchRange power{0, 20};
  SearchRange m{0, 10};
  SearchRange n{0, 10};
  bool fit_h_close = true;
  bool fit_d_close = false;

  Optimizer optimizer = Optimizer::kGenetic;
  GeneticControls genetic;
  SwarmControls swarm;
  std::optional<double> grid_step;
  bool tune = false;  ///< tune the genetic algorithm's settings before the search
  bool polish = true;
  std::uint64_t seed = 1;

  double grid_step_or_default() const;
};

/// The calibration settings of a published study, by name: chang2005, chang2006, or barbulescu-1u, -1s, -2u or -2s.
/// Throws InputError for any other name.
CalibrationOptions calibration_preset(std::string_view name);

}  // namespace isohyet
