#pragma once

#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// A run of steps in which a gauge's readings are offset in time from its neighbours'.
struct Shift {
  StepRange steps;
  /// The rain that the time-shifted gauge recorded at a step actually fell this many steps later.
  std::ptrdiff_t lag = 0;
  /// Whether only part of each reading's rain belongs to another step, as when a gauge is read at a different hour from
  /// its neighbours. Such a shift is not reported as a fault.
  bool partial = false;
};

/// Finds the periods in which a gauge is shifted in time against its neighbours. It tests shifts of one or two steps
/// (one or two hours, if steps are shorter than an hour), and of one day.
std::vector<Shift> find_shifts(const Comparison& comparison, const TimeAxis& time);

Flag shift_flag(std::size_t gauge, const Shift& shift, const TimeAxis& time);

/// Moves the statistics of a gauge's neighbours (`around`) in time to match the gauge's own time shifts, so that later
/// quality tests do not flag every shifted reading.
void follow_shifts(std::span<const Shift> shifts, std::vector<Consensus>& around);

}  // namespace isohyet
