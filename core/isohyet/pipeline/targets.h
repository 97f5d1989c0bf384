#pragma once

#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/tile.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// Zones' series by the fast route of exact weights, as steps x zones.
struct ZoneEstimates {
  const Matrix<double>& before_keep_dry() const { return with_drizzle_mm.empty() ? rain_mm : with_drizzle_mm; }

  Matrix<double> rain_mm;
  Matrix<double> with_drizzle_mm;    ///< empty unless dry steps were kept dry
  Matrix<double> standard_error_mm;  ///< the method's own, if it was asked for
  Matrix<double> variance;           ///< with it: the block variance, before Method::variance_scale
  /// For each zone, how far it lies above the gauges around it on average. May be empty.
  std::vector<double> above_gauges_m;
};

/// Where rain is wanted. A column of a result is one point, one cell of a map or one zone.
struct Targets {
  enum class Kind { kPoints, kCells, kLeftOutGauges, kZones };

  static Targets points(std::span<const Location> places) { return {Kind::kPoints, {places.begin(), places.end()}}; }
  /// Up to a tile of cells spread over the zone stand for it.
  void add_zone(const Zone& zone);

  bool are_zones() const { return kind == Kind::kZones; }
  std::size_t columns() const { return are_zones() ? zone_ends.size() : places.size(); }

  Kind kind = Kind::kZones;
  std::vector<Location> places;
  double cell_size_m = 0;              ///< of the squares that cells stand for
  std::vector<std::size_t> zone_ends;  ///< in `places`
  std::vector<double> shares;          ///< of its zone's area, for each place
  const ZoneEstimates* zones = nullptr;
};

/// 0 unless the column is a zone that lies above its gauges.
inline double above_gauges_m(const Targets& targets, std::size_t column) {
  return targets.are_zones() && !targets.zones->above_gauges_m.empty() ? targets.zones->above_gauges_m[column] : 0;
}

/// The targets that go through the kernels together.
struct TargetTile {
  std::size_t first_place;
  std::size_t size;
  std::size_t first_column;
};

/// A tile for each zone, or else for each `most_places` places.
std::vector<TargetTile> tiles_of(const Targets& targets, std::size_t most_places);

}  // namespace isohyet
