#pragma once

#include "outputs/extremes/extremes_tables.h"
#include "report/report.h"

namespace isohyet {

/// An HTML page with each series' design depths, depth-duration-frequency curves and frequency plots.
report::Report extremes_report(const ExtremesResult& result, std::span<const std::string> warnings);

/// Adds a table of the regional frequency analysis: for each gauge, the numbers of gauges and years pooled with it, its
/// discordancy and the pool's heterogeneity. `names`, unless empty, replace the series' names.
void add_pools(report::Report& page, const ExtremesResult& result, std::span<const std::string> names);

}  // namespace isohyet
