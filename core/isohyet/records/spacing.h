#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/records/time_axis.h"

/// What the spacing of times says of their step. Times are distinct and in order.
namespace isohyet {

inline constexpr StepLength kOneHour{.seconds = 3600};
inline constexpr StepLength kOneDay{.seconds = 86'400};
/// Loggers that total their tips mostly do so for five minutes or more. Shorter gaps are those of the tips themselves.
inline constexpr std::int64_t kShortestLoggedStep = 300;

inline bool is_shorter(StepLength a, StepLength b) { return a.mean_seconds() < b.mean_seconds(); }
std::chrono::seconds time_since_midnight(Time time);

/// The largest number of seconds that divides every gap; 0 for a single time.
std::int64_t common_gap(std::span<const Time> times);
/// Of the gaps, the share that lead to the very next step of this length.
double share_of_single_steps(std::span<const Time> times, StepLength step);
/// Whether times on a grid of this step use it, with gaps, and do not merely fit it, as any times fit one of seconds.
bool keeps_step(std::span<const Time> times, StepLength step);
/// The lower of the two in the middle. There must be one.
std::int64_t median_of(std::vector<std::int64_t> values);

/// The step that the times are spaced by, from seconds to years. Does not check them.
/// `name_months` is for times that were written without a day.
StepLength step_of_times(std::span<const Time> times, bool name_months = false);

/// The steps of this length that the times stand for, numbered from that of the first time.
StepSequence steps_of_times(std::span<const Time> times, StepLength step);

/// Steps of this length from the midnight before `time`, or from the start of its month, dekad or the like.
StepSequence steps_from_midnight(Time time, StepLength step);

/// How many steps before the one that holds it a reading lies, if `time` is its end. None for a month that is dated
/// by its last day.
std::int64_t steps_before_end(const StepSequence& steps, Time time);

/// Whether gauges are commonly read at this step: a part of a day, a day, a pentad, a week, a dekad or months.
bool is_customary(StepLength step);
StepLength nearest_customary_step(std::int64_t seconds);

}  // namespace isohyet
