#pragma once

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// Detects the columns that hold each row's date and time. `known` has the date columns, such as the year's, that are
/// already identified.
DateColumns find_time_columns(const PlanSearch& search, DateColumns known = {});

/// Detects the date columns and stores them in `search`. A year or month that has no column is taken from the table's
/// title. `across` is the part of the date that the column headings give, if any. Throws InputError for dates such as
/// 6/21 whose year is unknown.
void find_dates(PlanSearch& search, std::optional<PlanField> across = std::nullopt);

}  // namespace isohyet
