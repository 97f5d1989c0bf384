#include "isohyet/sums/period_sums.h"

#include <algorithm>

namespace isohyet {

PeriodSums::PeriodSums(const Aggregation& aggregation, std::span<const Aggregation::Period> periods,
                       const std::vector<bool>* steps_with_values)
    : periods_(periods.size()) {
  const bool gaps_are_known = steps_with_values != nullptr;
  const auto may_have_value = [&](const Aggregation::Term& term) {
    return !gaps_are_known || (*steps_with_values)[term.step];
  };
  for (std::size_t period = 0; period < periods.size(); ++period) {
    const std::size_t first_use = uses_.size();
    double sums = 0;
    for (const Aggregation::Sum& sum : aggregation.sums_of(periods[period])) {
      const std::span<const Aggregation::Term> terms = aggregation.terms_of(sum);
      const std::size_t needed = aggregation.steps_needed(sum);
      if (static_cast<std::size_t>(std::ranges::count_if(terms, may_have_value)) < needed) continue;
      if (++sums == 1 || !gaps_are_known) totals_.push_back({period, 0});
      totals_.back().steps_needed += static_cast<double>(needed);
      for (const Aggregation::Term& term : terms) {
        if (may_have_value(term)) uses_.push_back({term.step, totals_.size() - 1, term.share});
      }
    }
    if (!gaps_are_known) continue;
    for (Use& use : std::span(uses_).subspan(first_use)) use.weight /= sums;
  }
  if (!std::ranges::is_sorted(uses_, {}, &Use::step)) std::ranges::stable_sort(uses_, {}, &Use::step);
}

std::span<const PeriodSums::Use> PeriodSums::uses_of(std::size_t step) const {
  return {std::ranges::lower_bound(uses_, step, {}, &Use::step), std::ranges::upper_bound(uses_, step, {}, &Use::step)};
}

std::vector<std::size_t> PeriodSums::steps() const {
  std::vector<std::size_t> steps;
  for (const Use& use : uses_) {
    if (steps.empty() || steps.back() != use.step) steps.push_back(use.step);
  }
  return steps;
}

void PeriodSums::finish(const double* sums, const double* counts, std::size_t columns, double* results) const {
  std::vector<double> complete(columns);
  for (std::size_t period = 0, total = 0; period < periods_; ++period, results += columns) {
    std::fill_n(results, columns, 0.0);
    std::ranges::fill(complete, 0.0);
    for (; total < totals_.size() && period_of(total) == period; ++total, sums += columns, counts += columns) {
      for (std::size_t column = 0; column < columns; ++column) {
        const bool counts_here = is_complete(total, counts[column]);
        results[column] += counts_here ? sums[column] : 0;
        complete[column] += counts_here ? 1 : 0;
      }
    }
    for (std::size_t column = 0; column < columns; ++column)
      results[column] = complete[column] > 0 ? results[column] / complete[column] : kMissing;
  }
}

}  // namespace isohyet
