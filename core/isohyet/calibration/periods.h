#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "isohyet/methods/model.h"
#include "isohyet/records/time_axis.h"

namespace isohyet {

struct PeriodSteps {
  std::optional<int> period;  ///< a year or a calendar month; none for the whole record
  std::vector<std::size_t> steps;
};

/// Lists the time steps of the whole record, and then those of each year or calendar month in order. Throws InputError
/// if a split is requested and the steps have no dates.
std::vector<PeriodSteps> record_and_periods(const TimeAxis& time, PeriodSplit split);

}  // namespace isohyet
