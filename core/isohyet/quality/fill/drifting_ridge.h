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
  /// The first step of one of the equal periods into which the record is divided. For `period == size()`, it returns
  /// the number of steps.
  std::size_t first_step(std::size_t period) const { return period * steps_ / count_; }

 private:
  std::size_t steps_;
  std::size_t count_;
};

/// Ridge penalties. Each is expressed as the number of steps of data that would have about the same weight.
struct Shrinkage {
  double overall = 0;  ///< the ridge penalty that shrinks the regression coefficients of the whole record toward 0
  /// The ridge penalty that shrinks the regression coefficients of each period (about a year) toward those of the whole
  /// record.
  double drift = 0;
};

/// Weighted ridge regression with time-varying coefficients, because gauges are moved and observers change. Each period
/// of the record (about a year) has its own coefficients, fitted with most weight on the nearest periods.
class DriftingRidge {
 public:
  /// `terms` has a row for each time step and a column for each predictor, and `stiffness` holds each predictor's
  /// relative ridge penalty. `targets` is the response variable. Steps of weight 0 are ignored, even if their response
  /// is missing.
  DriftingRidge(const Matrix<float>& terms, std::span<const float> targets, std::span<const float> weights,
                std::span<const double> stiffness, const Periods& periods);
  ~DriftingRidge();

  /// The fitted coefficients, with a column for each predictor and a row for each period. The periods are equal parts
  /// of the record, typically about a year long (see Periods).
  Matrix<float> coefficients(const Shrinkage& shrinkage) const;
  /// The cross-validated squared error, leaving out one period (about a year) at a time, relative to the error with all
  /// coefficients 0. There is a row for each `overall` ridge penalty (toward 0), and a column for each `drift` penalty
  /// (of a period's coefficients toward the whole record's).
  Matrix<double> held_out_errors(std::span<const double> overall, std::span<const double> drift) const;

 private:
  struct Sums;
  std::unique_ptr<Sums> sums_;
};

}  // namespace isohyet
