#pragma once

#include "outputs/areal/areal_tables.h"
#include "report/report.h"

namespace isohyet {

/// Adds charts of how the gauge network behind a catchment's series changes over time. Adds none if those changes never
/// shift the catchment's expected rain by 1%, or if the record has no dates or no gauges.
void add_support_charts(report::Report& page, const ArealResult& result, std::size_t catchment);

}  // namespace isohyet
