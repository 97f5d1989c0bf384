#pragma once

#include <optional>

#include "isohyet/methods/interpolator.h"
#include "isohyet/space/grid.h"
#include "isohyet/space/terrain.h"
#include "isohyet/space/zone.h"

namespace isohyet {

struct ZoneOptions {
  /// The cell size. If unset, each catchment's cells are refined until halving them changes its station weights by a
  /// few parts in ten thousand at most, and the cells may then be replaced by fewer cubature points.
  std::optional<double> cell_size_m;
  /// The CRS in which the cells are laid out. If it is unknown, `working_crs` chooses one.
  Crs crs;
  /// An existing raster's grid, whose cells are used in place of `cell_size_m` and `crs`.
  std::optional<Grid> like;
  /// The source of the cells' heights. It is required for elevation zones, and if the method uses heights.
  const Terrain* terrain = nullptr;
  /// Whether to represent each catchment by the single point at its centroid (Chang, Lo and Yu 2006).
  bool at_centroid = false;
  union {
    /// Whether the cells will be sorted into elevation zones. If so, they get heights whatever the method, and each
    /// catchment is cut into at least 10,000 of them unless their size is given.
    bool for_elevation_zones = false;
    bool for_elevation_bands;  // an older name, kept for compatibility
  };
};

struct CatchmentZones {
  std::vector<Zone> zones;
  /// The cell size used for each catchment. Empty if the catchments were not cut into cells.
  std::vector<double> cell_sizes_m;
};

/// Throws InputError for options that cannot work, such as far too many cells, before anything is allocated.
void check_zone_options(const CatchmentLayer& catchments, const ZoneOptions& options);

/// Discretises each catchment into the cells or points over which its rain is averaged. Each cell is weighted by the
/// area of it that the catchment covers.
CatchmentZones catchment_zones(const CatchmentLayer& catchments, const Interpolator& interpolator,
                               const ZoneOptions& options, Progress& progress);

}  // namespace isohyet
