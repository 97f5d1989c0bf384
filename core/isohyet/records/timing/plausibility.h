#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/records/records.h"

/// Checks of a whole record for what no single cell shows. `name` is for messages.
namespace isohyet {

/// Throws InputError for a gauge with monthly totals among shorter steps, and warns of one that is read at any other
/// regular, longer interval.
void check_reading_intervals(const SeriesTable& series, const std::string& name, Progress& progress);

/// Warns of what was read as depths but may be something else: a list of the steps with rain, a running total that
/// rises steadily or seldom, or a few totals of longer steps.
void check_doubtful_depths(const SeriesTable& series, const std::string& name, Progress& progress);

/// Warns if the rain of a mean year suggests that the readings are not mm.
void check_yearly_depth(double mean_mm, const TimeAxis& time, const std::string& name, Progress& progress);

/// Warns of days or shorter steps that hold only whole numbers, too large to be mm.
void check_whole_numbers(const SeriesTable& series, const std::string& name, Progress& progress);

}  // namespace isohyet
