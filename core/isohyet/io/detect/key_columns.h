#pragma once

#include "isohyet/io/detect/plan_search.h"

/// The columns that say whose reading a row holds, and of what. Each function gives kNoColumn if there is none.
namespace isohyet {

/// Of the columns named like an id, the one that best matches the gauges; or else any that does. If the
/// gauges are known by their coordinates, it is x, and the search takes y as the rest of the id.
std::size_t find_id_column(PlanSearch& search);

/// The column that says what each row measures.
std::size_t find_variable_column(const PlanSearch& search);

/// A column of text that tells apart the rows of one time.
std::size_t column_of_row_labels(const PlanSearch& search);

}  // namespace isohyet
