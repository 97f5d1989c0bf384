#pragma once

#include "isohyet/methods/engine/tile_neighbours.h"

/// The fast routes of every method with a neighbour limit. They work tile by tile, and weigh a tile again only
/// when a gauge near it starts or stops reporting.
namespace isohyet {

/// A method's weights for the current selection of one TileNeighbours. It may keep what it worked out per slot.
class LocalSolver {
 public:
  virtual ~LocalSolver() = default;

  /// Fills a tile row of `weights` for each used slot, and one row of `variance` unless that is null.
  virtual void weigh_targets(double* weights, double* variance) = 0;
  /// Fills one number for each used slot: the sum over the targets of its weight times `shares`.
  virtual void weigh_area(const TileRow& shares, double* weights) = 0;
};

using LocalSolverFactory = std::function<std::unique_ptr<LocalSolver>(const TileNeighbours&)>;

void local_zone_weights(const Method& method, const LocalSolverFactory& make_solver, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress);

std::unique_ptr<Estimator> local_estimator(const Method& method, LocalSolverFactory make_solver,
                                           const Matrix<double>& rain_mm, std::span<const StepGroup> groups);

}  // namespace isohyet
