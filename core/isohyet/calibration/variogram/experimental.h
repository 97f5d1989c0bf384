#pragma once

#include <optional>

#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct LagOptions {
  /// By default a third of the network's diagonal, as in gstat, or all of it for a small network.
  std::optional<double> cutoff_m;
  std::size_t lags = 15;
  /// Equal sectors of the half circle, the first centred on north.
  std::size_t directions = 1;
  /// Takes each step's straight line in height out first.
  bool drift = false;
};

struct LagClass {
  double direction_deg = 0;  ///< the sector's middle, clockwise from north
  double distance_m = 0;     ///< the mean over its pairs
  double semivariance = 0;
  double pairs = 0;  ///< of readings, over all the steps
};

struct ExperimentalVariogram {
  /// Those that have pairs, direction by direction.
  std::vector<LagClass> classes;
  double cutoff_m = 0;
  /// The steps that counted: those at which the gauges differ.
  std::size_t steps = 0;
  /// A record of several steps is pooled, with each step divided by its variance. One step is in square millimetres.
  bool is_relative = false;
  /// Whether the record was too large to use whole, and evenly spread steps or gauges stood in for it.
  bool is_sampled = false;
  bool is_directional = false;
};

/// Throws InputError if a drift is asked for and a gauge has no height.
ExperimentalVariogram experimental_variogram(const Records& records, const LagOptions& options, Progress& progress);

}  // namespace isohyet
