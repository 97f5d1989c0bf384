#pragma once

#include "isohyet/methods/engine/tile_neighbours.h"

/// Fast paths for any method with a limited search neighbourhood. They work on one tile of targets at a time, and
/// recompute its weights only when a nearby gauge starts or stops reporting.
namespace isohyet {

/// Computes a method's weights for the gauges that a TileNeighbours currently selects for its 64 targets. It may cache
/// results for each gauge between calls.
class LocalSolver {
 public:
  virtual ~LocalSolver() = default;

  /// For each gauge that some target uses, in the order of TileNeighbours::used_slots, fills a row of `weights` with
  /// its weights at the 64 targets. Also fills `variance` with the targets' error variances, unless it is null.
  virtual void weigh_targets(double* weights, double* variance) = 0;
  /// For each gauge that some target uses, in the order of TileNeighbours::used_slots, writes its weight summed over
  /// the 64 targets, with each target weighted by its area in `shares`.
  virtual void weigh_area(const TileRow& shares, double* weights) = 0;
};

using LocalSolverFactory = std::function<std::unique_ptr<LocalSolver>(const TileNeighbours&)>;

void local_zone_weights(const Method& method, const LocalSolverFactory& make_solver, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress);

std::unique_ptr<Estimator> local_estimator(const Method& method, LocalSolverFactory make_solver,
                                           const Matrix<double>& rain_mm, std::span<const StepGroup> groups);

}  // namespace isohyet
