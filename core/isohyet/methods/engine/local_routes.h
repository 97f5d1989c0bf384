#pragma once

#include "isohyet/methods/engine/tile_neighbours.h"

/// The fast routes of every method with a neighbour limit. They work tile by tile, and weigh a tile again only
/// when a gauge near it starts or stops reporting.
namespace isohyet {

/// A method's weights for the current selection of one TileNeighbours. It may keep what it worked out per slot.
class TileWeigher {
 public:
  virtual ~TileWeigher() = default;

  /// Fills a tile row of `weights` for each used slot, and one row of `variance` unless that is null.
  virtual void weigh_targets(double* weights, double* variance) = 0;
  /// Fills one number for each used slot: the sum over the targets of its weight times `shares`.
  virtual void weigh_area(const TileRow& shares, double* weights) = 0;
};

using WeigherFactory = std::function<std::unique_ptr<TileWeigher>(const TileNeighbours&)>;

void local_zone_weights(const Method& method, const WeigherFactory& make_weigher, std::span<const Zone> zones,
                        std::span<const StepGroup> groups, const WeightSink& sink, Progress& progress);

std::unique_ptr<Estimator> local_estimator(const Method& method, WeigherFactory make_weigher,
                                           const Matrix<double>& rain_mm, std::span<const StepGroup> groups);

}  // namespace isohyet
