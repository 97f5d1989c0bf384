#pragma once

#include <deque>

#include "isohyet/kernels/aligned.h"
#include "isohyet/methods/interpolator.h"
#include "isohyet/methods/method.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

class PeriodSums;

/// Estimates consecutive raster bands of a rain map, 64 cells at a time. It is the fast route when no rain grid is
/// merged and no drizzle is zeroed: it works in single precision and, if no estimate needs clipping at 0, sums the
/// readings over time before it interpolates them. Thread-safe.
class BandEstimator {
 public:
  /// The results for one tile of 64 map cells. `rain_mm` and `standard_error_mm` hold 64 values for each raster band,
  /// with kNoData where there is no value.
  struct Values {
    AlignedVector<float> rain_mm;
    AlignedVector<float> standard_error_mm;
    // Scratch buffers, reused by each call of `estimate`.
    AlignedVector<double> rows;
    AlignedVector<double> variances;
    AlignedVector<double> sums;
    AlignedVector<double> counts;
  };

  /// `periods` is a subset of `aggregation`'s periods, one for each raster band. With `standard_error`, each period
  /// must be a single step.
  BandEstimator(const Interpolator& interpolator, const Aggregation& aggregation,
                std::span<const Aggregation::Period> periods, bool standard_error);

  void estimate(const Tile& tile, Values& values) const;

 private:
  /// Describes one row of readings to interpolate: a single step, or the weighted sum of steps with the same gap
  /// pattern.
  struct Row {
    std::size_t total;
    std::size_t group;
    double steps;
    double variance_scale;
  };
  struct Batch {
    Matrix<double> readings;
    std::vector<StepGroup> groups;
    std::vector<Row> rows;
    std::unique_ptr<Estimator> estimator;
  };

  void add_batch(const Method& method, std::span<const StepGroup> groups, const Matrix<double>& readings);
  void estimate_steps(const Tile& tile, Values& values) const;
  void estimate_sums(const Tile& tile, Values& values) const;

  bool sums_;
  bool standard_error_;
  std::size_t bands_;
  double least_mm_;
  std::shared_ptr<const PeriodSums> plan_;
  std::deque<Batch> batches_;
};

}  // namespace isohyet
