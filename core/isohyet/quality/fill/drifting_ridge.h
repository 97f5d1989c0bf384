#pragma once

#include <memory>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// Divides a record into equal periods of about a year. There are at most 64, and at least 8 if there are that many
/// steps.
class Periods {
 public:
  Periods(std::size_t steps, double steps_per_year);

  std::size_t size() const { return count_; }
  /// The first step of a period. For `period == size()`, it returns the number of steps.
  std::size_t first_step(std::size_t period) const { return period * steps_ / count_; }

 private:
  std::size_t steps_;
  std::size_t count_;
};

/// Ridge penalties. Each is expressed as the number of steps of data that would have about the same weight.
struct Shrinkage {
  double overall = 0;  ///< shrinks the whole record's coefficients toward 0
  double drift = 0;    ///< shrinks each period's coefficients toward the whole record's
};

/// Weighted ridge regression with time-varying coefficients, because gauges are moved and observers change. Each period
/// has its own coefficients, fitted with most weight on the nearest periods.
class DriftingRidge {
 public:
  /// `terms` holds the predictors, as steps x terms, and `stiffness` each term's relative penalty. Steps of weight 0
  /// are ignored, even if their target is missing.
  DriftingRidge(const Matrix<float>& terms, std::span<const float> targets, std::span<const float> weights,
                std::span<const double> stiffness, const Periods& periods);
  ~DriftingRidge();

  /// The fitted coefficients, with a column for each predictor and a row for each period. The periods are equal parts
  /// of the record, typically about a year long (see Periods).
  Matrix<float> coefficients(const Shrinkage& shrinkage) const;
  /// The leave-one-period-out squared error for each overall penalty (row) and drift penalty (column), relative to the
  /// error with all coefficients 0.
  Matrix<double> held_out_errors(std::span<const double> overall, std::span<const double> drift) const;

 private:
  struct Sums;
  std::unique_ptr<Sums> sums_;
};

}  // namespace isohyet
