#pragma once

#include <chrono>
#include <optional>
#include <span>

#include "isohyet/records/timeline.h"

/// Chooses common time steps for gauges that are read at different intervals.
namespace isohyet {

/// The shortest step that every gauge's readings can be summed to, such as 30 minutes for 10- and 15-minute gauges.
/// From a day upwards it is the longest of the gauges' steps, so weekly and monthly gauges give months.
StepLength finest_common_step(std::span<const StepSequence> gauges);

struct StepRequest {
  StepLength length;
  Time start;  ///< the start of the record
  /// Whether the user chose the step length. By default, daily or longer steps start at the hour at which most gauges
  /// are read. If this is true, each sub-daily gauge counts in that vote, for midnight.
  bool is_chosen = false;
  std::optional<std::chrono::seconds> day_start;
};

/// Returns steps of the requested length whose boundaries match those of as many gauges as possible, so that few
/// readings have to be split between steps.
StepSequence align_steps(std::span<const StepSequence> gauges, const StepRequest& request);

/// Whether two step sequences have the same length and boundaries, even if they are numbered from different steps.
bool are_aligned(const StepSequence& a, const StepSequence& b);

}  // namespace isohyet
