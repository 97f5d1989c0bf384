#pragma once

#include <span>

#include "isohyet/io/detect/plan_search.h"
#include "isohyet/io/table/column_sample.h"

namespace isohyet {

/// Whether a cell could be a reading: a number, or a marker for missing, trace or accumulated rain.
bool is_reading_cell(std::string_view cell);

/// Chooses which of `columns` holds the rain, from their headings and values, and stores it in `search`. Throws
/// InputError, listing the candidates, if the choice is ambiguous, and StrayTable if none can be rain.
void choose_rain_column(PlanSearch& search, std::span<const std::size_t> columns);

}  // namespace isohyet
