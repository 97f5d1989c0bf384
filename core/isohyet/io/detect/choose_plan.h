#pragma once

#include <vector>

#include "isohyet/io/rain/survey.h"

namespace isohyet {

/// Surveys a table by the source's plan, or else by the one that is proposed for it: a survey for each block of
/// columns. Rival proposals are each tried on the whole table. Throws InputError if two of them fit and give different
/// rain, and StrayTable for a table that holds none.
std::vector<Survey> survey_by_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges,
                                   Progress& progress);

/// Ends every refusal of a layout.
Message advice_on_recipes(const SeriesSource& source);

}  // namespace isohyet
