#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <string>

#include "isohyet/base/missing.h"

namespace isohyet {

/// Saved Processing models hold these by position, so new ones go at the end.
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

/// Those, and then the break. The sizes of kFaultNames and FaultSet are released, so they cannot grow.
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
  StepRange steps;  ///< empty for a fault of the gauge's place
  std::string reason;
  /// For a shift: the reading booked at a step fell this many steps later.
  std::ptrdiff_t lag = 0;
  std::size_t readings = 0;
  /// Sums over those readings: the gauge's, and what its neighbours suggest.
  double rain_mm = kMissing;
  double expected_mm = kMissing;

  /// Whether the depths themselves are in doubt, and not just their dates or their place. A break does not say which
  /// of its sides is right.
  bool doubts_readings() const { return steps.size() > 0 && fault != Fault::kShift && fault != Fault::kBreak; }
};

}  // namespace isohyet
