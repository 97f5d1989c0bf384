#pragma once

#include <deque>

#include "isohyet/analysis/aggregation.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/methods/interpolator.h"
#include "isohyet/methods/method.h"

namespace isohyet {

/// The values of some consecutive bands of a surface, a tile at a time. Thread-safe.
class BandEstimator {
 public:
  /// Each holds a tile row for each band, with kNoData where there is no value.
  struct Values {
    AlignedVector<float> rain_mm;
    AlignedVector<float> standard_error_mm;
    // Scratch, kept from tile to tile.
    AlignedVector<double> rows;
    AlignedVector<double> variances;
    AlignedVector<double> sums;
    AlignedVector<double> counts;
  };

  /// `periods` are some of `aggregation`'s. A standard error needs each to be one step.
  BandEstimator(const Interpolator& interpolator, const Aggregation& aggregation,
                std::span<const Aggregation::Period> periods, bool standard_error);

  void estimate(const Tile& tile, Values& values) const;

 private:
  /// One row of readings: a step, or several with the same gap pattern summed.
  struct Row {
    std::size_t band;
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

  void add_batch(const Method& method, std::span<const StepGroup> groups, const Matrix<double>& readings,
                 std::span<const Aggregation::Period> periods);
  void estimate_steps(const Tile& tile, Values& values) const;
  void estimate_sums(const Tile& tile, Values& values) const;

  bool sums_;
  bool standard_error_;
  std::vector<double> steps_needed_;
  std::deque<Batch> batches_;
};

}  // namespace isohyet
