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
  /// Multiplies the quality tests' thresholds, so that a higher value flags fewer readings as suspect.
  double caution = 1;
  double coincident_m = 50;
  double height_tolerance_m = 150;
  const Terrain* terrain = nullptr;  ///< the DEM; if null, the gauges' stated heights are not checked
  /// Whether to flag a significant change point in a gauge's ratio to its neighbours; the likeliest one is in its
  /// GaugeSummary either way.
  bool flags_breaks = false;
};

struct GaugeSummary {
  std::size_t readings = 0;
  std::size_t compared = 0;  ///< the number of the gauge's readings for which at least two neighbours reported
  /// The gauge's total divided by its neighbours', from the raw readings. It reflects height, exposure or a wrong unit.
  double ratio = kMissing;
  /// The correlation between the square roots of the gauge's readings and the weighted mean of those of its neighbours.
  double correlation = kMissing;
  /// The double-mass curve: cumulative totals of the gauge and of its neighbours, over the steps at which both have
  /// data. It starts at 0, and has up to 100 more points. The neighbours are scaled to this gauge's monthly means, so
  /// that the curve does not bend when one opens or closes.
  std::vector<double> own_mm;
  std::vector<double> neighbours_mm;
  std::size_t steps_per_point = 1;
  /// The most likely change point in the gauge's ratio to its neighbours, even if it is not significant. Empty if the
  /// record is too short to test.
  std::optional<Break> likeliest_break;
};

struct CheckResult {
  std::vector<Flag> flags;  ///< the faults found, sorted by gauge and then by time
  std::vector<GaugeSummary> gauges;
};

/// Finds the faults that spoil an interpolation, by comparing each gauge with its neighbours and with its own record.
CheckResult check_records(const Records& records, const CheckOptions& options, Progress& progress);

/// What cleaning does with readings whose only fault is a shift in time: keep them, set them to missing, or move them
/// to their correct steps.
enum class ShiftedReadings { kKeep, kBlank, kMove };

/// Returns `rain_mm` with the suspect readings set to missing, and shifted readings treated as `shifted` says. No depth
/// is altered or invented.
Matrix<double> cleaned(Matrix<double> rain_mm, std::span<const Flag> flags, ShiftedReadings shifted);

}  // namespace isohyet
