#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// A storm duration: the length of the sliding window over which rain is summed to find maxima.
struct Duration {
  std::string name;  ///< such as "6h"
  std::size_t steps = 0;
};

/// Parses a list such as "1h,6h,2d", and sorts it shortest first. An empty list gives the standard durations that suit
/// the record's step. Throws InputError for a duration that is not a whole number of steps, or is over a year.
std::vector<Duration> parse_durations(std::string_view list, StepLength step);

/// The storm duration that is `steps` steps of length `step`. Throws InputError if it is over a year.
Duration duration_of_steps(std::size_t steps, StepLength step);

}  // namespace isohyet
