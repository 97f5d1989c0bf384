#pragma once

#include <chrono>
#include <optional>
#include <span>

#include "isohyet/records/timeline.h"

/// The steps to which gauges with different ones are brought.
namespace isohyet {

/// The finest step that every gauge can fill. Weeks and months, which never meet, give months.
StepLength finest_common_step(std::span<const StepSequence> gauges);

struct StepRequest {
  StepLength length;
  Time start;  ///< of the record
  /// Whether the user chose the length. Then the gauges that could fill any days count for those from midnight.
  bool is_chosen = false;
  std::optional<std::chrono::seconds> day_start;
};

/// The steps of that length that cut the readings of the fewest gauges.
StepSequence align_steps(std::span<const StepSequence> gauges, const StepRequest& request);

/// Whether both have the same steps, however they number them.
bool are_aligned(const StepSequence& a, const StepSequence& b);

}  // namespace isohyet
