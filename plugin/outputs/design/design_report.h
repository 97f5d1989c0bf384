#pragma once

#include "framework/arguments.h"
#include "outputs/design/design_tables.h"
#include "report/report.h"

namespace isohyet {

/// Each catchment's depths, intensities, storm and gauges, with the source of each factor.
report::Report design_report(const DesignResult& result, const SeriesTable& storms, const Arguments& arguments,
                             std::span<const std::string> warnings, Progress& progress);

}  // namespace isohyet
