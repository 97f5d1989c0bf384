#pragma once

#include "outputs/areal/areal_tables.h"
#include "report/report.h"

namespace isohyet {

/// Adds charts of how the gauge network behind a catchment's series changes over time. Adds none if those changes shift
/// the mean by less than 1%.
void add_support_charts(report::Report& page, const ArealResult& result, std::size_t catchment);

}  // namespace isohyet
