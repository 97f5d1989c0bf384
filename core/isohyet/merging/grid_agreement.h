#pragma once

#include "isohyet/merging/merger.h"

/// Checks that a rain grid agrees with the gauges in location, unit and timing.
namespace isohyet {

/// Throws InputError, stating both extents, unless at least one place overlaps the grid. `what` names the places in the
/// message, such as "the gauges".
void require_overlap(const Grid& grid, const SiteLayer& places, const std::string& what);
void require_overlap(const Grid& grid, const CatchmentLayer& places, const std::string& what);

/// Logs the grid's bias and correlation against the gauges, and warns if the grid seems to be in another unit or offset
/// in time. Returns false if the grid has no value for any reading.
bool report_agreement(const GriddedRecords& data, Progress& progress);

}  // namespace isohyet
