#pragma once

#include <span>

#include "isohyet/io/rain/layout.h"
#include "isohyet/io/table/column_sample.h"

/// Rows of one gauge and date that another column tells apart. `others` are the columns that have no use yet.
namespace isohyet {

/// Adds to the layout's dates the columns that turn out to be months, days, hours or minutes.
void add_finer_time_columns(const Header& header, const ColumnSample& sample, std::span<const std::size_t> others,
                            Layout& layout);

/// The columns that tell apart rows of one gauge and time with different readings, if many rows are so.
std::vector<std::size_t> columns_that_tell_apart(const ColumnSample& sample, std::span<const std::size_t> others,
                                                 const Layout& layout);

/// Whether the rows are a day apart or less.
bool has_short_steps(const ColumnSample& sample, const DateColumns& dates);

/// Whether a column of hours runs to 24 and has no 0, so that each names the end of its step.
bool counts_hours_to_24(const ColumnSample& sample, const DateColumns& dates);

}  // namespace isohyet
