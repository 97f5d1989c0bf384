#pragma once

#include <memory>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// The record cut into equal periods: years, but at least 8 and at most 64 where the steps allow.
class Periods {
 public:
  Periods(std::size_t steps, double steps_per_year);

  std::size_t size() const { return count_; }
  /// Also for `period == size()`, where it is the count of steps.
  std::size_t first_step(std::size_t period) const { return period * steps_ / count_; }

 private:
  std::size_t steps_;
  std::size_t count_;
};

/// Penalties, each worth about that many steps of data.
struct Shrinkage {
  double overall = 0;  ///< holds the whole record's coefficients to 0
  double drift = 0;    ///< holds a period's coefficients to the whole record's
};

/// Weighted ridge regression whose coefficients may drift, since gauges are moved and observers change: each period
/// has its own, fitted mostly to the periods around it.
class DriftingRidge {
 public:
  /// `terms` is steps x terms. Steps of weight 0 are left out, whatever their target.
  DriftingRidge(const Matrix<float>& terms, std::span<const float> targets, std::span<const float> weights,
                std::span<const double> stiffness, const Periods& periods);
  ~DriftingRidge();

  /// Periods x terms.
  Matrix<float> coefficients(const Shrinkage& shrinkage) const;
  /// For each overall (row) and drift (column) penalty, the squared error with each period left out in turn, as a
  /// share of the error with no regression at all.
  Matrix<double> held_out_errors(std::span<const double> overall, std::span<const double> drift) const;

 private:
  struct Sums;
  std::unique_ptr<Sums> sums_;
};

}  // namespace isohyet
