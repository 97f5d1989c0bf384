#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

/// Says which time steps are added to which accumulator ("total"), and with what weight, to compute sums over periods
/// such as months, or means of such sums. It also decides, for each column of values, which sums have too many missing
/// steps. The caller keeps a row of `sums` and a row of `counts` for each total, starting from 0, and may add the steps
/// in any order.
class PeriodSums {
 public:
  /// Says that the values of time step `step` are multiplied by `weight` and added to accumulator number `total`, such
  /// as one month's sum.
  struct Use {
    std::size_t step;
    std::size_t total;
    double weight;
  };

  /// Prepares to sum time steps into `periods`. `steps_with_values` is an optional optimisation, valid only if every
  /// series to be summed has values at exactly those steps. The yearly sums of a mean over years are then merged into
  /// one weighted sum.
  PeriodSums(const Aggregation& aggregation, std::span<const Aggregation::Period> periods,
             const std::vector<bool>* steps_with_values = nullptr);

  std::size_t totals() const { return totals_.size(); }
  std::size_t period_of(std::size_t total) const { return totals_[total].period; }
  /// Every contribution of a time step to an accumulator (such as one month's sum), with its weight, sorted by step.
  std::span<const Use> uses() const { return uses_; }
  std::span<const Use> uses_of(std::size_t step) const;
  /// The indices of the time steps that contribute to any of the sums over time, in ascending order.
  std::vector<std::size_t> steps() const;
  bool is_complete(std::size_t total, double count) const { return count >= totals_[total].steps_needed; }

  /// Adds `weight` times `values` to the running `sums`, and `steps` (the number of time steps that the values
  /// represent) to the running `counts`, column by column. Columns with a missing value are skipped.
  static void add(std::span<const double> values, double weight, double steps, double* sums, double* counts) {
    for (std::size_t column = 0; column < values.size(); ++column) {
      const bool has_value = !is_missing(values[column]);
      sums[column] += has_value ? weight * values[column] : 0;
      counts[column] += has_value ? steps : 0;
    }
  }
  /// Turns the accumulated `sums`, and their `counts` of steps with a value, into one row of `results` for each period.
  /// A result is the mean of the period's sums that have enough steps (one for a month's total, several for a mean over
  /// years), or kMissing if none has.
  void finish(const double* sums, const double* counts, std::size_t columns, double* results) const;

 private:
  struct Total {
    std::size_t period;
    double steps_needed;
  };

  std::size_t periods_;
  /// The accumulators of sums over time, ordered by the output period (such as a month) that each belongs to.
  std::vector<Total> totals_;
  std::vector<Use> uses_;
};

}  // namespace isohyet
