#pragma once

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// Finds the column that gives the time span that each rain reading covers, as a number of days or as the date at its
/// other end. Returns kNoColumn if there is none. Throws InputError if a column of durations in hours shows that
/// readings overlap.
std::size_t find_duration_column(const PlanSearch& search);

}  // namespace isohyet
