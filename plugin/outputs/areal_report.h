#pragma once

#include "outputs/areal_summary.h"

namespace isohyet {

/// An HTML page with each catchment's hyetograph and main gauges.
std::string areal_report(const ArealResult& result, std::span<const CatchmentSummary> summaries);

}  // namespace isohyet
