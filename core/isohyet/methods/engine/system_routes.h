#pragma once

#include "isohyet/methods/system_method.h"

namespace isohyet {

/// The fast routes of a SystemMethod that uses every gauge. Each solves once for a gap pattern.

/// Averages the right-hand side over each zone first, so the cells are visited only once.
void system_zone_weights(const SystemMethod& method, std::span<const Zone> zones, std::span<const StepGroup> groups,
                         const WeightSink& sink, Progress& progress);

/// Solves for the readings and not for the targets (the dual form), with leave-one-out in closed form.
std::unique_ptr<Estimator> system_estimator(const SystemMethod& method, const Matrix<double>& rain_mm,
                                            std::span<const StepGroup> groups, const EstimatorOptions& options);

/// The mean over the zone of each of the `rows` tile rows that `fill` gives.
std::vector<double> mean_over_zone(const Zone& zone, std::size_t rows,
                                   const std::function<void(const Tile&, double*)>& fill, ProgressCounter& counter);

}  // namespace isohyet
