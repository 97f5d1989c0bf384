#pragma once

#include <vector>

#include "isohyet/base/correlation.h"
#include "isohyet/quality/normals.h"

namespace isohyet {

/// Summary statistics of the nearest reporting neighbours of a gauge at one step. The means are weighted by distance
/// and winsorised (the highest and lowest values are replaced by the next ones), so that one bad neighbour has little
/// effect.
struct Consensus {
  float mean_mm = kNoReading;
  /// The mean of the square roots of the neighbours' depths, a scale that stabilises their variance.
  float root = kNoReading;
  float spread = 0;  ///< the standard deviation of the square roots of the neighbours' depths
  /// The mean of the neighbouring gauges' depths on a fourth-root scale, transformed back to mm. It is high only if
  /// nearly all neighbours were wet.
  float widespread_mm = 0;
  float low_mm = 0;  ///< the neighbours' second-lowest depth, or their lowest if only two reported
  float lowest_mm = 0;
  float highest_mm = 0;
  int gauges = 0;

  /// Whether at least two neighbours reported. With only one, a disagreement does not show which gauge is wrong.
  bool known() const { return gauges >= 2; }
};

/// Summarises the readings of a gauge's nearest reporting neighbours at each step. `series` is gauges x steps, and
/// holds depths. If `normals` (each gauge's mean rain by calendar month) is given, it holds ratios to those instead,
/// which are scaled to depths by this gauge's normal.
std::vector<Consensus> consensus_at(std::size_t gauge, const Matrix<float>& series, const Neighbours& neighbours,
                                    const Normals* normals = nullptr);

/// Combines the neighbouring gauges' statistics of two adjacent steps, for comparison with a reading whose interval
/// covers half of each.
Consensus blended(const Consensus& own, const Consensus& other);

/// The input of each quality test: one gauge's readings, and summary statistics of its neighbours' readings at each
/// step.
struct Comparison {
  std::size_t gauge = 0;
  /// The gauge's readings. Those that a quality test flags are set to missing, so that later tests skip them.
  std::vector<float> rain_mm;
  std::vector<Consensus> around;
  /// The typical depth of a wet reading near this gauge, which scales the quality tests' thresholds.
  float wet_step_mm = 1;
  /// Multiplies the quality tests' thresholds, so that a higher value flags fewer readings as suspect.
  double caution = 1;

  bool comparable(std::size_t step) const { return rain_mm[step] >= 0 && around[step].known(); }
};

}  // namespace isohyet
