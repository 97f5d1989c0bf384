#pragma once

#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/check/breaks.h"
#include "isohyet/quality/check/flag.h"
#include "isohyet/records/records.h"
#include "isohyet/space/terrain.h"

namespace isohyet {

struct CheckOptions {
  /// Which faults to report. The others are still detected, so that their readings are not flagged as another fault.
  FaultSet faults = FaultSet().set();
  /// Multiplies the tests' thresholds, so that a higher value gives fewer flags.
  double caution = 1;
  double coincident_m = 50;
  double height_tolerance_m = 150;
  const Terrain* terrain = nullptr;  ///< the DEM; if null, heights are not checked
  bool flags_breaks = false;         ///< whether to flag breaks; GaugeSummary::likeliest_break is set either way
};

struct GaugeSummary {
  std::size_t readings = 0;
  std::size_t compared = 0;  ///< readings for which at least two neighbours reported
  /// The gauge's total divided by its neighbours', from the raw readings. It reflects height, exposure or a wrong unit.
  double ratio = kMissing;
  /// The correlation between the square roots of the gauge's readings and those of its neighbours' consensus.
  double correlation = kMissing;
  /// The double-mass curve: cumulative totals over the compared steps, starting at 0, with up to 100 more points. The
  /// neighbours are scaled to this gauge's normal, so that the curve does not bend when one opens or closes.
  std::vector<double> own_mm;
  std::vector<double> neighbours_mm;
  std::size_t steps_per_point = 1;
  /// The most likely break, even if it is not significant. Empty if the record is too short to test.
  std::optional<Break> likeliest_break;
};

struct CheckResult {
  std::vector<Flag> flags;  ///< by gauge, then by time
  std::vector<GaugeSummary> gauges;
};

/// Finds the faults that spoil an interpolation, by comparing each gauge with its neighbours and with its own record.
CheckResult check_records(const Records& records, const CheckOptions& options, Progress& progress);

/// What to do with readings that are flagged only as shifted in time.
enum class ShiftedReadings { kKeep, kBlank, kMove };

/// Returns `rain_mm` with the suspect readings set to missing, and shifted readings treated as `shifted` says. No depth
/// is altered or invented.
Matrix<double> cleaned(Matrix<double> rain_mm, std::span<const Flag> flags, ShiftedReadings shifted);

}  // namespace isohyet
