#pragma once

#include "isohyet/io/rain/layout_search.h"

/// The columns that say whose reading a row holds, and of what. Each function gives kNoColumn if there is none.
namespace isohyet {

/// Of the columns named like an id, the one that best matches the gauges; or else any that does.
std::size_t find_id_column(const LayoutSearch& search);

/// The column that says what each row measures.
std::size_t find_variable_column(const LayoutSearch& search);

/// A column of text that tells apart the rows of one time.
std::size_t column_of_row_labels(const LayoutSearch& search);

}  // namespace isohyet
