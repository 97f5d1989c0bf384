#pragma once

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// The column that says how long each reading took, as a count of days or by the date of its other end; or kNoColumn.
/// Throws InputError if a column of hours shows that totals overlap.
std::size_t find_duration_column(const PlanSearch& search);

}  // namespace isohyet
