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

/// The whole record, then each of its periods in order. Throws InputError if the steps have no dates to split by.
std::vector<PeriodSteps> record_and_periods(const TimeAxis& time, PeriodSplit split);

}  // namespace isohyet
