#pragma once

#include "isohyet/io/rain/layout_search.h"

/// Layouts in which each row gives the whole time of its readings.
namespace isohyet {

/// With no gauge layer to tell, every column after a leading "date" is a series, even "North" or "Basin".
bool try_table_of_series(LayoutSearch& search);

/// With a column per gauge, or a row per reading. The dates and the id must have been found.
void find_readings_of_rows(LayoutSearch& search);

}  // namespace isohyet
