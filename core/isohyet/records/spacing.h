#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/records/time_axis.h"

/// Infers a record's time step from the spacing of its timestamps, which must be sorted and distinct. A "gap" here is
/// the time between two consecutive timestamps.
namespace isohyet {

inline constexpr StepLength kOneHour{.seconds = 3600};
inline constexpr StepLength kOneDay{.seconds = 86'400};
/// The shortest logging interval that is assumed, in seconds. Loggers that sum their bucket tips mostly do so over five
/// minutes or more, so shorter gaps suggest that each row is a single tip.
inline constexpr std::int64_t kShortestLoggedStep = 300;

inline bool is_shorter(StepLength a, StepLength b) { return a.mean_seconds() < b.mean_seconds(); }
std::chrono::seconds time_since_midnight(Time time);

/// The greatest common divisor, in seconds, of the gaps between consecutive times; 0 for a single time.
std::int64_t gcd_of_gaps(std::span<const Time> times);
/// The fraction of consecutive pairs of times that are exactly one `step` apart.
double share_of_single_steps(std::span<const Time> times, StepLength step);
/// Whether `step` is plausibly the real interval of these times: enough consecutive times must be one step apart. Lying
/// on its grid is not enough, as all times lie on a one-second grid. Always true for steps of a day or more.
bool keeps_step(std::span<const Time> times, StepLength step);
/// The median, taking the lower of the two middle values if their count is even. `values` must not be empty.
std::int64_t median_of(std::vector<std::int64_t> values);

/// Infers the time step, from seconds to years, without checking that the times are regular. Set `name_months` if the
/// times were written without a day, and so stand for whole months or years.
StepLength step_of_times(std::span<const Time> times, bool name_months = false);

/// The sequence of steps of length `step` that the times refer to, in which step 0 is that of the first time.
StepSequence steps_of_times(std::span<const Time> times, StepLength step);

/// A sequence of steps of length `step` that starts at the midnight before `time`. Calendar steps, such as months and
/// dekads (thirds of a month), start instead at the beginning of the one that contains `time`.
StepSequence steps_from_midnight(Time time, StepLength step);

/// For a timestamp that marks the end of a reading, how many steps to go back from the step containing `time` to reach
/// the reading's own step. It is usually 1, but 0 for a calendar step dated within itself, such as a month dated by its
/// last day.
std::int64_t steps_before_end(const StepSequence& steps, Time time);

/// Whether gauges are commonly read at this step: an exact fraction of a day, 1, 5, 7 or 10 days, or a calendar step
/// such as a dekad or a number of months.
bool is_common_gauge_step(StepLength step);
StepLength nearest_common_gauge_step(std::int64_t seconds);

}  // namespace isohyet
