#pragma once

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// The columns that give a row its time, besides the parts that are `known`.
DateColumns find_time_columns(const PlanSearch& search, DateColumns known = {});

/// Sets the search's dates. A year or a month that no column has is taken from the title. `across` is the part that
/// the headings give, if any. Throws InputError for dates such as 6/21 whose year is not known.
void find_dates(PlanSearch& search, std::optional<PlanField> across = std::nullopt);

}  // namespace isohyet
