#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <string>

#include "isohyet/base/missing.h"

namespace isohyet {

/// The kinds of fault that quality control finds in a gauge's record. Saved QGIS Processing models store them by
/// position, so add new ones at the end.
enum class Fault { kOutlier, kZero, kRepeat, kAccumulation, kShift, kUnit, kCoincident, kHeight, kBreak };

struct FaultNames {
  const char* name;
  const char* label;
};

inline constexpr auto kFaultNames = std::to_array<FaultNames>({
    {"outlier", "Far from the neighbours"},
    {"zero", "Zero during widespread rain"},
    {"repeat", "One value repeated"},
    {"accumulation", "Several steps booked on one"},
    {"shift", "Shifted in time"},
    {"unit", "Wrong unit"},
    {"coincident", "Coincident gauges"},
    {"height", "Height far from the DEM's"},
});

/// The names of all quality checks: those in kFaultNames, followed by "break" (a change point). It is a separate array
/// because the size of kFaultNames is part of the released interface, and cannot grow.
inline constexpr auto kCheckNames = [] {
  std::array<FaultNames, kFaultNames.size() + 1> names{};
  std::ranges::copy(kFaultNames, names.begin());
  names.back() = {"break", "A lasting change against the neighbours"};
  return names;
}();

inline const FaultNames& names_of(Fault fault) { return kCheckNames.at(static_cast<std::size_t>(fault)); }

using FaultSet = std::bitset<kFaultNames.size()>;
using CheckSet = std::bitset<kCheckNames.size()>;

/// The steps from `first` up to, but not including, `end`.
struct StepRange {
  std::size_t first = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - first; }
};

struct Flag {
  std::size_t gauge = 0;
  Fault fault = Fault::kOutlier;
  StepRange steps;  ///< the suspect time steps; empty for a fault in the gauge's position or height
  std::string reason;
  /// For a gauge flagged as shifted in time, the rain that it recorded at a step actually fell this many steps later.
  std::ptrdiff_t lag = 0;
  std::size_t readings = 0;
  /// The totals over the flagged readings: as the gauge recorded them, and as expected from its neighbours.
  double rain_mm = kMissing;
  double expected_mm = kMissing;

  /// Whether this quality flag makes the depths themselves suspect, and not only their times or the gauge's position. A
  /// change point (kBreak) does not, because it does not show whether the earlier or the later readings are wrong.
  bool doubts_readings() const { return steps.size() > 0 && fault != Fault::kShift && fault != Fault::kBreak; }
};

}  // namespace isohyet
