#pragma once

#include <span>

#include "isohyet/io/detect/plan_search.h"
#include "isohyet/io/table/column_sample.h"

namespace isohyet {

/// Whether a cell is a number or a marker that may stand among readings.
bool is_reading_cell(std::string_view cell);

/// Sets the search's one column of rain: that of `columns` which its heading and its numbers show to be rain.
/// Throws InputError, listing the likely ones, if that is not clear; and StrayTable if none can be rain.
void choose_rain_column(PlanSearch& search, std::span<const std::size_t> columns);

}  // namespace isohyet
