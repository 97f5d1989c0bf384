#pragma once

#include "isohyet/io/detect/plan_search.h"

/// Finds the columns that identify each row's gauge and measured quantity. Each function returns kNoColumn if there is
/// no such column.
namespace isohyet {

/// Finds the column of gauge ids, scoring each column by its heading and by how many of its values are known gauges. If
/// gauges are identified only by coordinates, it returns the x column, and records y in `search` as the second part of
/// the id.
std::size_t find_id_column(PlanSearch& search);

/// Finds the column that names the quantity measured in each row, such as "rain" or "temperature".
std::size_t find_variable_column(const PlanSearch& search);

/// Finds a text column that distinguishes rows with the same time, and so can serve as the gauge id.
std::size_t find_row_label_column(const PlanSearch& search);

}  // namespace isohyet
