#pragma once

#include <vector>

#include "isohyet/io/rain/survey.h"

namespace isohyet {

/// Scans a rain table for its gauges and times, using the column layout in `source.plan` or else a detected one.
/// Returns one Survey, or one for each block of columns if the table repeats its columns side by side. If several
/// layouts are possible, each is tried on the whole table. Throws InputError if two fit but give different rain, and
/// StrayTable if the table holds no rain.
std::vector<Survey> survey_by_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges,
                                   Progress& progress);

/// The sentence appended to errors about a table's layout, which tells the user how to describe the layout in a JSON
/// file (a recipe). It is empty if a recipe is already in use.
Message advice_on_recipes(const SeriesSource& source);

}  // namespace isohyet
