#pragma once

#include "isohyet/pipeline/areal_rainfall.h"
#include "isohyet/pipeline/pipeline.h"
#include "isohyet/zones/elevation_zones.h"

namespace isohyet {

struct CatchmentSeries {
  /// The catchments' series with their station weights. It empties `columns`, so that a long series is not held twice.
  ZoneSeries take_catchments();

  ZoneSeries weights;     ///< of the catchments, whose rain is in `columns`
  ZoneEstimates columns;  ///< the catchments, and then their elevation zones
};

/// The pipeline before its sums, by the fast route of exact zone weights. `zones` are the layer's catchments.
CatchmentSeries catchment_series(const Pipeline& pipeline, const CatchmentLayer& layer, std::span<const Zone> zones,
                                 const ElevationZones& by_height, const ArealOptions& options, Progress& progress);

/// Gives cells to the zones of a method that needs only their outlines, since a merge and NetworkSupport need them.
void add_missing_cells(std::span<Zone> zones, const CatchmentLayer& catchments, const Interpolator& interpolator,
                       Progress& progress);

}  // namespace isohyet
