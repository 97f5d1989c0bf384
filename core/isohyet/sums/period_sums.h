#pragma once

#include <span>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/sums/aggregation.h"

namespace isohyet {

/// Adds steps into some periods of an Aggregation, and decides at each column which sums have too many gaps.
///
/// The caller keeps a row of `sums` and a row of `counts` for each total, starting from 0. Steps may come in any order.
class PeriodSums {
 public:
  /// A step's part in a total.
  struct Use {
    std::size_t step;
    std::size_t total;
    double weight;
  };

  /// Pass `steps_with_values` only if every column has a value at just those steps. All the sums of a mean then make
  /// one weighted total, which costs no more than a single sum.
  PeriodSums(const Aggregation& aggregation, std::span<const Aggregation::Period> periods,
             const std::vector<bool>* steps_with_values = nullptr);

  std::size_t totals() const { return totals_.size(); }
  std::size_t period_of(std::size_t total) const { return totals_[total].period; }
  /// In the order of the steps.
  std::span<const Use> uses() const { return uses_; }
  std::span<const Use> uses_of(std::size_t step) const;
  /// Those that have a use, in order.
  std::vector<std::size_t> steps() const;
  bool is_complete(std::size_t total, double count) const { return count >= totals_[total].steps_needed; }

  /// Adds `values`, which stand for so many `steps`, to one total's rows.
  static void add(std::span<const double> values, double weight, double steps, double* sums, double* counts) {
    for (std::size_t column = 0; column < values.size(); ++column) {
      const bool has_value = !is_missing(values[column]);
      sums[column] += has_value ? weight * values[column] : 0;
      counts[column] += has_value ? steps : 0;
    }
  }
  /// Fills a row of `results` for each period with the mean of its complete totals, or with kMissing.
  void finish(const double* sums, const double* counts, std::size_t columns, double* results) const;

 private:
  struct Total {
    std::size_t period;
    double steps_needed;
  };

  std::size_t periods_;
  std::vector<Total> totals_;  ///< period after period
  std::vector<Use> uses_;
};

}  // namespace isohyet
