#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// The length of a sliding window.
struct Duration {
  std::string name;  ///< "6h"
  std::size_t steps = 0;
};

/// From a list such as "1h,6h,2d", shortest first. An empty list gives the usual durations that the step can make.
/// Throws InputError for one that is not a whole number of steps, or is over a year.
std::vector<Duration> parse_durations(std::string_view list, StepLength step);

/// So many steps as a duration. Throws InputError if that is over a year.
Duration duration_of_steps(std::size_t steps, StepLength step);

}  // namespace isohyet
