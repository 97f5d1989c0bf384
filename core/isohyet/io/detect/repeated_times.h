#pragma once

#include <span>

#include "isohyet/io/detect/plan_search.h"
#include "isohyet/io/table/column_sample.h"

/// Handles tables in which several rows share a gauge and date, and differ in another column. In these functions,
/// `others` lists the columns that have no use yet.
namespace isohyet {

/// If many rows share a gauge and date, looks among the unassigned columns `others` for the month, day, hour or minute
/// that distinguishes them, and adds that column to `search.dates`.
void add_finer_time_columns(PlanSearch& search, std::span<const std::size_t> others);

/// The columns among `others` that distinguish rows with the same gauge and time but different readings. Returns an
/// empty list unless many rows repeat in that way.
std::vector<std::size_t> distinguishing_columns(const PlanSearch& search, std::span<const std::size_t> others);

/// Whether the sampled dates show a time step of one day or less.
bool has_daily_or_finer_steps(const ColumnSample& sample, const DateColumns& dates);

/// Whether the sampled rows' times of day run up to 24:00 and never include 00:00, which means that each marks the end
/// of its interval.
bool counts_hours_to_24(const ColumnSample& sample, const DateColumns& dates);

}  // namespace isohyet
