#pragma once

#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/check/breaks.h"
#include "isohyet/quality/check/flag.h"
#include "isohyet/records/records.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

struct CheckOptions {
  /// Which faults to flag. The others are still sought, so that they do not come back under another name.
  FaultSet faults = FaultSet().set();
  /// Multiplies the evidence that a flag needs.
  double caution = 1;
  double coincident_m = 50;
  double height_tolerance_m = 150;
  const Terrain* terrain = nullptr;  ///< without it, heights are not checked
  bool flags_breaks = false;         ///< each gauge's summary has its likeliest one either way
};

struct GaugeSummary {
  std::size_t readings = 0;
  std::size_t compared = 0;  ///< readings for which at least two neighbours reported
  /// Its total over that of its neighbours as they stand in the record: what height and exposure do, or a unit.
  double ratio = kMissing;
  /// Of the square roots of its readings and of what its neighbours suggest.
  double correlation = kMissing;
  /// The double-mass curve: running totals over the compared steps, from 0, at up to 100 further points.
  /// The neighbours are scaled to this gauge's normal, or every one that opened or closed would bend it.
  std::vector<double> own_mm;
  std::vector<double> neighbours_mm;
  std::size_t steps_per_point = 1;
  /// The likeliest one, however weak. None if the record is too short to test.
  std::optional<Break> likeliest_break;
};

struct CheckResult {
  std::vector<Flag> flags;  ///< by gauge, then by time
  std::vector<GaugeSummary> gauges;
};

/// Finds the faults that spoil an interpolation, by comparing each gauge with its neighbours and with its own habits.
CheckResult check_records(const Records& records, const CheckOptions& options, Progress& progress);

/// What to do with readings that are only misdated.
enum class ShiftedReadings { kKeep, kBlank, kMove };

/// `rain_mm` without the readings that the flags doubt. Every value that remains is one of the original's.
Matrix<double> cleaned(Matrix<double> rain_mm, std::span<const Flag> flags, ShiftedReadings shifted);

}  // namespace isohyet
