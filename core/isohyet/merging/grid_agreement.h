#pragma once

#include "isohyet/merging/merger.h"

/// Whether a grid is in the right place, unit and time.
namespace isohyet {

/// Throws InputError, with both extents, unless one of the places is on the grid. `what` is "the gauges".
void require_overlap(const Grid& grid, const SiteLayer& places, const std::string& what);
void require_overlap(const Grid& grid, const CatchmentLayer& places, const std::string& what);

/// Logs the grid's bias and correlation at the gauges, and warns if it looks to be in another unit or a step out.
/// Returns false if it has no data at any reading.
bool report_agreement(const GriddedRecords& data, Progress& progress);

}  // namespace isohyet
