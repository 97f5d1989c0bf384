#pragma once

#include "isohyet/base/random.h"
#include "isohyet/methods/network.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Readings arranged so that the leave-one-out kriging error of many covariance models can be evaluated quickly.
struct TrainingSet {
  /// A set of gauges and the time steps at which all of them reported, so that one matrix inverse serves all those
  /// steps.
  struct Block {
    std::size_t patch = 0;
    std::vector<std::size_t> gauges;  ///< indices into TrainingSet::patches[patch], a list of gauge locations
    /// The readings Z, less each step's mean, as gauges x steps. With more steps than gauges, this holds the smaller
    /// ZZ' instead and `is_squared` is set, since the squared error depends only on ZZ'.
    Matrix<double> readings;
    bool is_squared = false;
  };

  /// The gauge locations of each patch: a group of gauges that are estimated only from each other. A small network is
  /// one patch, and a large one is sampled as several.
  std::vector<std::vector<Location>> patches;
  std::vector<Block> blocks;
  /// The effective sample size of the training readings. It is far below the number of readings, since a few storms
  /// make up most of the squared error, and a gauge's errors are correlated over time.
  double evidence = 0;
};

struct TrainingSource {
  const Records& records;
  const Network& network;
  /// The gauges' locations, with heights if the covariance model uses them.
  std::span<const Location> places;
};

/// Builds the readings to which a covariance model is fitted, sampled from `steps` so that one evaluation of the
/// leave-one-out error takes about `most_work` multiplications.
TrainingSet training_set(const TrainingSource& source, std::span<const std::size_t> steps, double most_work,
                         Random& random);

}  // namespace isohyet
