#pragma once

#include <vector>

#include "isohyet/quality/fill/drifting_ridge.h"
#include "isohyet/quality/normals.h"

namespace isohyet {

/// Estimates a gauge from the others: a weighted mean of their ratios to their normals, corrected by a regression on
/// the gauge's own record. How far to trust that regression is found by cross-validation on a sample of the gauges.
class GapEstimator {
 public:
  /// `series_mm` is gauges x steps. `neighbours` must outlive this.
  GapEstimator(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours, Progress& progress);

  /// For every step; kNoReading where no neighbour reported. At steps that the gauge read, it is a fit, not a test.
  std::vector<float> estimates_mm(std::size_t gauge) const;

 private:
  Shrinkage best_shrinkage(Progress& progress) const;

  const Neighbours& neighbours_;
  Periods periods_;
  Normals normals_;
  Matrix<float> ratios_;
  Shrinkage shrinkage_;
};

Periods periods_of(const TimeAxis& time);

}  // namespace isohyet
