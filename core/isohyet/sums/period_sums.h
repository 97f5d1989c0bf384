#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

/// A plan for summing time steps into some periods of an Aggregation. It also decides, for each column, which sums have
/// too many missing steps.
///
/// A "total" is one accumulator. The caller keeps a row of `sums` and a row of `counts` for each total, starting from
/// 0, and may add the steps in any order.
class PeriodSums {
 public:
  /// Says that a step is added to a total, and with what weight.
  struct Use {
    std::size_t step;
    std::size_t total;
    double weight;
  };

  /// `steps_with_values` is an optimisation, which is valid only if every column has values at exactly those steps. All
  /// the sums of a mean are then merged into one weighted total, which costs no more than a single sum.
  PeriodSums(const Aggregation& aggregation, std::span<const Aggregation::Period> periods,
             const std::vector<bool>* steps_with_values = nullptr);

  std::size_t totals() const { return totals_.size(); }
  std::size_t period_of(std::size_t total) const { return totals_[total].period; }
  /// Every contribution of a step to a total, sorted by step.
  std::span<const Use> uses() const { return uses_; }
  std::span<const Use> uses_of(std::size_t step) const;
  /// The indices of the steps that contribute to any total, in ascending order.
  std::vector<std::size_t> steps() const;
  bool is_complete(std::size_t total, double count) const { return count >= totals_[total].steps_needed; }

  /// Adds `weight` times `values` to one total's row of `sums`, and `steps` (the number of time steps that the values
  /// represent) to its row of `counts`. Columns with a missing value are skipped.
  static void add(std::span<const double> values, double weight, double steps, double* sums, double* counts) {
    for (std::size_t column = 0; column < values.size(); ++column) {
      const bool has_value = !is_missing(values[column]);
      sums[column] += has_value ? weight * values[column] : 0;
      counts[column] += has_value ? steps : 0;
    }
  }
  /// Writes one row of `results` for each period: the mean of its totals that have enough steps, or kMissing if none
  /// has.
  void finish(const double* sums, const double* counts, std::size_t columns, double* results) const;

 private:
  struct Total {
    std::size_t period;
    double steps_needed;
  };

  std::size_t periods_;
  std::vector<Total> totals_;  ///< grouped by period, in the order of the periods
  std::vector<Use> uses_;
};

}  // namespace isohyet
