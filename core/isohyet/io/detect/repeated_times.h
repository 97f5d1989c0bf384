#pragma once

#include <span>

#include "isohyet/io/detect/plan_search.h"
#include "isohyet/io/table/column_sample.h"

/// Rows of one gauge and date that another column tells apart. `others` are the columns that have no use yet.
namespace isohyet {

/// Adds to the search's dates the columns that turn out to be months, days, hours or minutes.
void add_finer_time_columns(PlanSearch& search, std::span<const std::size_t> others);

/// The columns that tell apart rows of one gauge and time with different readings, if many rows are so.
std::vector<std::size_t> columns_that_tell_apart(const PlanSearch& search, std::span<const std::size_t> others);

/// Whether the rows are a day apart or less.
bool has_short_steps(const ColumnSample& sample, const DateColumns& dates);

/// Whether a column of hours runs to 24 and has no 0, so that each names the end of its step.
bool counts_hours_to_24(const ColumnSample& sample, const DateColumns& dates);

}  // namespace isohyet
