#pragma once

#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// A stretch in which a gauge's clock differs from its neighbours'.
struct Shift {
  StepRange steps;
  /// The reading booked at a step fell this many steps later.
  std::ptrdiff_t lag = 0;
  /// Only about half of it did, as where a gauge is read at another hour. That is no fault.
  bool partial = false;
};

/// Shifts of one or two steps (hours, if steps are shorter), and of a day.
std::vector<Shift> find_shifts(const Comparison& comparison, const TimeAxis& time);

Flag shift_flag(std::size_t gauge, const Shift& shift, const TimeAxis& time);

/// Moves the consensus onto the gauge's clock, so that a shift does not make each reading look wrong.
void follow_shifts(std::span<const Shift> shifts, std::vector<Consensus>& around);

}  // namespace isohyet
