#pragma once

#include "framework/algorithm.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// The results kGaugePlaces and kGaugeSpacing: the gauges' positions and typical spacing, for use in QGIS.
Results gauge_results(std::span<const Site> gauges, const Crs& crs);
/// The results kGaugePlaces and kGaugeSpacing for the gauges that have at least one reading in the record.
Results gauge_results(const Records& records);

}  // namespace isohyet
