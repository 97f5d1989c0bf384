#pragma once

#include "framework/algorithm.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The values by which QGIS draws the gauges and hatches areas far from them: their longitudes and latitudes and, with
/// three or more gauges, their typical spacing. Empty if `crs` cannot be converted to WGS 84.
Results gauge_results(std::span<const Site> gauges, const Crs& crs);
/// The positions and typical spacing, for QGIS, of the gauges that have at least one reading in the record.
Results gauge_results(const Records& records);

}  // namespace isohyet
