#pragma once

#include <optional>

#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct LagOptions {
  /// The longest distance between gauges that the experimental variogram includes. By default it is a third of the
  /// diagonal of the network's bounding box, as in gstat, or the whole diagonal for a small network.
  std::optional<double> cutoff_m;
  std::size_t lags = 15;
  /// The number of direction classes: equal sectors of 180 degrees in all, with the first centred on north.
  std::size_t directions = 1;
  /// Whether to remove each time step's linear trend with height from the readings first.
  bool drift = false;
};

struct LagClass {
  double direction_deg = 0;  ///< the centre of the direction class, clockwise from north
  double distance_m = 0;     ///< the mean distance of the gauge pairs in this lag class
  double semivariance = 0;
  double pairs = 0;  ///< the number of pairs of readings in this lag class, summed over all time steps
};

struct ExperimentalVariogram {
  /// The lag classes that contain at least one pair, ordered by direction and then by distance.
  std::vector<LagClass> classes;
  double cutoff_m = 0;
  /// The number of time steps from which the variogram was computed. Steps at which all gauges read the same are
  /// excluded.
  std::size_t steps = 0;
  /// True if several time steps were pooled, with each step's semivariances divided by its variance. False for a single
  /// step, whose semivariances are in square millimetres.
  bool is_relative = false;
  /// Whether the record was too large to use whole, so that an evenly spread sample of its steps or gauges was used.
  bool is_sampled = false;
  bool is_directional = false;
};

/// Computes the record's experimental variogram. Throws InputError if `options.drift` is set and a gauge has no height.
ExperimentalVariogram experimental_variogram(const Records& records, const LagOptions& options, Progress& progress);

}  // namespace isohyet
