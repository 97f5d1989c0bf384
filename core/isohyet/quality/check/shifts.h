#pragma once

#include <vector>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// A run of steps in which a gauge's readings are offset in time from its neighbours'.
struct Shift {
  StepRange steps;
  /// The rain recorded at a step actually fell this many steps later.
  std::ptrdiff_t lag = 0;
  /// Whether only part of the rain is shifted, as when a gauge is read at a different hour. This is not flagged.
  bool partial = false;
};

/// Finds time shifts of one or two steps (one or two hours, if steps are shorter than an hour), and of one day.
std::vector<Shift> find_shifts(const Comparison& comparison, const TimeAxis& time);

Flag shift_flag(std::size_t gauge, const Shift& shift, const TimeAxis& time);

/// Shifts the neighbours' consensus in time to match the gauge, so that later tests do not flag every shifted reading.
void follow_shifts(std::span<const Shift> shifts, std::vector<Consensus>& around);

}  // namespace isohyet
