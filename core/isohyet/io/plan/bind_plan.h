#pragma once

#include <array>
#include <utility>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/date_column.h"

namespace isohyet {

/// Where DateColumns keeps each part of a time.
inline constexpr std::array<std::pair<PlanField, std::size_t DateColumns::*>, 9> kTimeFields{{
    {PlanField::kDate, &DateColumns::date},
    {PlanField::kYear, &DateColumns::year},
    {PlanField::kMonth, &DateColumns::month},
    {PlanField::kDay, &DateColumns::day},
    {PlanField::kDayOfYear, &DateColumns::day_of_year},
    {PlanField::kDekad, &DateColumns::dekad},
    {PlanField::kPentad, &DateColumns::pentad},
    {PlanField::kTime, &DateColumns::clock},
    {PlanField::kMinute, &DateColumns::minute},
}};

/// Stands in for a year that is not known yet. It is a leap year, so it has every date.
inline constexpr int kStandInYear = 2000;

/// Applies a plan to a table: a survey for each block of columns, with its header, its layout and what its headings
/// say, but no rows yet. Throws StrayTable if the table lacks what the plan names, and InputError for other faults.
std::vector<Survey> bind_plan(const Table& table, const ReadPlan& plan, const SeriesSource& source,
                              const GaugeIds& gauges, Progress& progress);

/// Sets how the cells of these columns are written: the era, and whether 15 is a time of 00:15.
void settle_cell_forms(const Header& header, const ColumnSample& sample, DateColumns& dates);

/// As resolve_dates, and puts the order of day and month that it found into the plan.
std::vector<Time> resolve_planned_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                        ReadPlan& plan, Progress& progress);

/// Finds the totals of several steps, by a column of their days or of the dates of their other ends.
Judge judge_of_durations(const ColumnSample& sample, const DateColumns& dates, std::size_t column);

}  // namespace isohyet
