#pragma once

#include "isohyet/base/random.h"
#include "isohyet/methods/network.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Readings laid out so that their leave-one-out error can be found many times over.
struct TrainingSet {
  /// Steps at which all of some gauges reported, so that they share one inverse.
  struct Block {
    std::size_t patch = 0;
    std::vector<std::size_t> gauges;  ///< within the patch
    /// Gauges x steps. With more steps than gauges, it is that times its own transpose, which is all that matters.
    Matrix<double> readings;
    bool is_squared = false;
  };

  /// Gauges that are estimated from each other: the whole network, or parts of a large one.
  std::vector<std::vector<Location>> patches;
  std::vector<Block> blocks;
  /// The effective sample size. It is far below the number of readings, since a few storms make up most of the
  /// squared error, and a gauge's errors are correlated over time.
  double evidence = 0;
};

struct TrainingSource {
  const Records& records;
  const Network& network;
  /// The gauges' locations, with heights if those are to be used.
  std::span<const Location> places;
};

/// Samples so that one evaluation takes about `most_work` multiplications.
TrainingSet training_set(const TrainingSource& source, std::span<const std::size_t> steps, double most_work,
                         Random& random);

}  // namespace isohyet
