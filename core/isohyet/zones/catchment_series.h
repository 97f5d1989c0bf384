#pragma once

#include "isohyet/pipeline/areal_rainfall.h"
#include "isohyet/pipeline/pipeline.h"
#include "isohyet/zones/elevation_zones.h"

namespace isohyet {

struct CatchmentSeries {
  /// Moves out the catchments' rainfall series and station weights. It empties `columns`, so that a long series is not
  /// held in memory twice.
  ZoneSeries take_catchments();

  /// The catchments' station weights. The `rain_mm` of this member is empty, because the rainfall is kept in `columns`.
  ZoneSeries weights;
  /// The estimates, with a column for each catchment and then one for each elevation zone.
  ZoneEstimates columns;
};

/// The rainfall of each catchment and elevation zone at each step, before any summing over time. It uses each zone's
/// area-averaged station weights, which is faster than estimating every cell. `zones` are the layer's catchments.
CatchmentSeries catchment_series(const Pipeline& pipeline, const CatchmentLayer& layer, std::span<const Zone> zones,
                                 const ElevationZones& by_height, const ArealOptions& options, Progress& progress);

/// Discretises zones that have only an outline, as they do with Thiessen polygons. Merging a rain grid and
/// NetworkSupport both need cells.
void add_missing_cells(std::span<Zone> zones, const CatchmentLayer& catchments, const Interpolator& interpolator,
                       Progress& progress);

}  // namespace isohyet
