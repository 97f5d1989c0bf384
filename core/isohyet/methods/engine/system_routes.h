#pragma once

#include "isohyet/methods/system_method.h"

namespace isohyet {

/// Fast paths for a SystemMethod with no neighbour limit. Each factorises the system once per set of reporting gauges.

/// Computes the gauges' weights in each zone's mean, as in block kriging. It averages the right-hand side over the zone
/// before solving, so each cell is visited only once.
void system_zone_weights(const SystemMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress);

/// Creates an estimator that uses dual kriging: it solves the system for each step's readings instead of for each
/// target. Leave-one-out estimates are computed in closed form.
std::unique_ptr<Estimator> system_estimator(const SystemMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options);

/// The area-weighted means of `rows` quantities over the zone. `fill` writes a row of 64 values of each for a tile of
/// cells.
std::vector<double> mean_over_zone(const Zone& zone, std::size_t rows,
                                   const std::function<void(const Tile&, double*)>& fill, ProgressCounter& counter);

}  // namespace isohyet
