#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"

/// Plausibility checks on a whole record, for mistakes that cannot be seen in a single cell. In each, `name` is the
/// record's name for use in messages.
namespace isohyet {

/// Checks for gauges that are read less often than the record's step. Throws InputError for a gauge with monthly totals
/// among shorter steps, or for daily gauges read at different hours. Warns of any other regular, longer interval.
void check_reading_intervals(const SeriesTable& series, const std::string& name, Progress& progress);

/// Warns about series that were read as depths per step but may be something else: a list of only the wet steps, a
/// running total that was not detected, or a few totals over longer periods.
void check_doubtful_depths(const SeriesTable& series, const std::string& name, Progress& progress);

/// Warns if the mean annual rainfall is so high or so low that the readings are probably not in mm.
void check_yearly_depth(double mean_mm, const TimeAxis& time, const std::string& name, Progress& progress);

/// Warns if daily or sub-daily readings are all whole numbers and so large that they are probably tenths of a mm.
void check_whole_numbers(const SeriesTable& series, const std::string& name, Progress& progress);

}  // namespace isohyet
