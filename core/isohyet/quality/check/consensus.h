#pragma once

#include <vector>

#include "isohyet/base/correlation.h"
#include "isohyet/quality/normals.h"

namespace isohyet {

/// What the nearest gauges that reported say of one step at a gauge.
/// Means are weighted, with the highest and lowest pulled in to the next, so that one bad neighbour does no harm.
struct Consensus {
  float mean_mm = kNoReading;
  float root = kNoReading;  ///< the mean of the square roots, on which scale errors are about even
  float spread = 0;         ///< their standard deviation
  /// The mean on a fourth-root scale, which is high only if nearly all of them were wet.
  float widespread_mm = 0;
  float low_mm = 0;  ///< the lowest, once pulled in
  float lowest_mm = 0;
  float highest_mm = 0;
  int gauges = 0;

  /// It takes two neighbours to tell which gauge is wrong.
  bool known() const { return gauges >= 2; }
};

/// A consensus for each step. `series` is gauges x steps: depths, or with `normals` ratios to them.
std::vector<Consensus> consensus_at(std::size_t gauge, const Matrix<float>& series, const Neighbours& neighbours,
                                    const Normals* normals = nullptr);

/// What a gauge would expect if its step were half of each of these.
Consensus blended(const Consensus& own, const Consensus& other);

/// A gauge's readings beside what its neighbours say: what each test looks at.
struct Comparison {
  std::size_t gauge = 0;
  /// A test blanks what it flags, so that later tests pass over it.
  std::vector<float> rain_mm;
  std::vector<Consensus> around;
  float wet_step_mm = 1;
  /// Multiplies the evidence that a flag needs.
  double caution = 1;

  bool comparable(std::size_t step) const { return rain_mm[step] >= 0 && around[step].known(); }
};

}  // namespace isohyet
