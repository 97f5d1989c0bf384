#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/tile.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// The zones' mean series, as steps x zones, computed beforehand from each zone's exact gauge weights.
struct ZoneEstimates {
  const Matrix<double>& before_keep_dry() const { return with_drizzle_mm.empty() ? rain_mm : with_drizzle_mm; }

  Matrix<double> rain_mm;
  Matrix<double> with_drizzle_mm;    ///< the rain before drizzle was zeroed; empty if it was not
  Matrix<double> standard_error_mm;  ///< the interpolation method's standard error, if requested
  Matrix<double> variance;           ///< the block-kriging variance before Method::variance_scale, if requested
  /// For each zone, the mean height of its ground above the nearby gauges, with lower ground counted as 0. Empty if it
  /// was not computed.
  std::vector<double> above_gauges_m;
};

/// The places at which rain is estimated. Each column of a result is one point, one map cell or one zone.
struct Targets {
  enum class Kind { kPoints, kCells, kLeftOutGauges, kZones };

  static Targets points(std::span<const Location> places) { return {Kind::kPoints, {places.begin(), places.end()}}; }
  /// Adds a zone, represented by a sample of at most kTileSize cells spread over its area.
  void add_zone(const Zone& zone);

  bool are_zones() const { return kind == Kind::kZones; }
  std::size_t columns() const { return are_zones() ? zone_ends.size() : places.size(); }

  Kind kind = Kind::kZones;
  std::vector<Location> places;
  double cell_size_m = 0;              ///< for map cells, the side of each cell
  std::vector<std::size_t> zone_ends;  ///< for each zone, the index in `places` just past its last place
  std::vector<double> shares;          ///< for each place, the fraction of its zone's area that it represents
  const ZoneEstimates* zones = nullptr;
};

/// The mean height of a zone above the gauges around it. Returns 0 if the targets are not zones, or it is not known.
inline double above_gauges_m(const Targets& targets, std::size_t column) {
  return targets.are_zones() && !targets.zones->above_gauges_m.empty() ? targets.zones->above_gauges_m[column] : 0;
}

/// Up to 64 consecutive points or cells, or one zone's sample cells, that the vectorised kernels process together.
struct TargetTile {
  std::size_t first_place;
  std::size_t size;
  std::size_t first_column;
};

/// Splits the targets into tiles, the batches that are estimated together: one for each zone, or one for every
/// `most_places` points or cells.
std::vector<TargetTile> tiles_of(const Targets& targets, std::size_t most_places);

}  // namespace isohyet
