#pragma once

#include <vector>

#include "isohyet/quality/fill/drifting_ridge.h"
#include "isohyet/quality/normals.h"

namespace isohyet {

/// Estimates a gauge's rain from the other gauges. It starts from a weighted mean of their ratios to their normals
/// (their mean rain in that calendar month), and corrects that by a ridge regression fitted to the gauge's own record.
/// The ridge penalties are chosen by cross-validation on a sample of the gauges.
class GapEstimator {
 public:
  /// `series_mm` has a row for each gauge and a column for each step. `neighbours` must outlive this object.
  GapEstimator(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours, Progress& progress);

  /// The gauge's estimated rain at every step; kNoReading where no neighbour reported. Where the gauge has a reading,
  /// the estimate is in-sample, so it must not be used to measure accuracy.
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
