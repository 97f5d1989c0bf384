#pragma once

#include <array>
#include <utility>
#include <vector>

#include "isohyet/io/plan/read_plan.h"
#include "isohyet/io/rain/survey.h"
#include "isohyet/io/table/column_sample.h"
#include "isohyet/io/table/date_column.h"

namespace isohyet {

/// Maps each part of a reading's date or time (year, month, day and so on) to the DateColumns member that holds its
/// column index.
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

/// A placeholder for a year that is not known yet. It is a leap year, so that 29 February is valid.
inline constexpr int kStandInYear = 2000;

/// Applies `plan`, the description of a rain table's layout, to a table. Returns one Survey, or one for each block of
/// columns if the table repeats its columns side by side, with the header, layout and headings resolved but no data
/// rows scanned yet. Throws StrayTable if the table lacks something that the plan names, and InputError for other
/// faults.
std::vector<Survey> bind_plan(const Table& table, const ReadPlan& plan, const SeriesSource& source,
                              const GaugeIds& gauges, Progress& progress);

/// Detects how the date columns are written, and records it in `dates`: YYMMDD dates, Buddhist-era years, and HHMM
/// times (in which 15 means 00:15).
void detect_date_conventions(const Header& header, const ColumnSample& sample, DateColumns& dates);

/// Converts a column of parsed dates to times with resolve_dates. If the order of day and month had to be detected,
/// records it in `plan`, the description of the table's layout.
std::vector<Time> resolve_planned_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                        ReadPlan& plan, Progress& progress);

/// Returns a callback that flags readings accumulated over several time steps. `column` holds either the number of days
/// that each reading covers, or the date at the other end of its period.
Judge judge_of_durations(const ColumnSample& sample, const DateColumns& dates, std::size_t column);

}  // namespace isohyet
