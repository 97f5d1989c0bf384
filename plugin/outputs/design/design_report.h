#pragma once

#include "framework/arguments.h"
#include "outputs/design/design_tables.h"
#include "report/report.h"

namespace isohyet {

/// Builds the HTML report of `design`: each catchment's design depths, intensities, hyetograph and main gauges, and the
/// sources of the areal reduction factor and the correction for fixed time steps.
report::Report design_report(const DesignResult& result, const SeriesTable& storms, const Arguments& arguments,
                             std::span<const std::string> warnings, Progress& progress);

}  // namespace isohyet
