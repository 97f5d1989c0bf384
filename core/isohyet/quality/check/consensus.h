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
  float root = kNoReading;  ///< the mean of the depths' square roots, a scale that stabilises their variance
  float spread = 0;         ///< the standard deviation of the square roots
  /// The mean on a fourth-root scale, transformed back to mm. It is high only if nearly all neighbours were wet.
  float widespread_mm = 0;
  float low_mm = 0;  ///< the lowest depth after winsorising
  float lowest_mm = 0;
  float highest_mm = 0;
  int gauges = 0;

  /// Whether at least two neighbours reported. With only one, a disagreement does not show which gauge is wrong.
  bool known() const { return gauges >= 2; }
};

/// The neighbours' Consensus for a gauge at each step. `series` is gauges x steps. It holds depths, or ratios to the
/// normals if `normals` is given.
std::vector<Consensus> consensus_at(std::size_t gauge, const Matrix<float>& series, const Neighbours& neighbours,
                                    const Normals* normals = nullptr);

/// The Consensus for a reading whose interval covers half of each of two steps.
Consensus blended(const Consensus& own, const Consensus& other);

/// The input of each quality test: one gauge's readings, and its neighbours' Consensus at each step.
struct Comparison {
  std::size_t gauge = 0;
  /// The gauge's readings. Flagged ones are set to missing, so that later tests skip them.
  std::vector<float> rain_mm;
  std::vector<Consensus> around;
  /// The typical depth of a wet reading near this gauge, which scales the tests' thresholds.
  float wet_step_mm = 1;
  /// Multiplies the tests' thresholds, so that a higher value gives fewer flags.
  double caution = 1;

  bool comparable(std::size_t step) const { return rain_mm[step] >= 0 && around[step].known(); }
};

}  // namespace isohyet
