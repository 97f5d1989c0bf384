#include "isohyet/pipeline/dry_steps.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"

namespace isohyet {

DryRule DryRule::of(std::vector<double> series_mm, double dry_share) {
  std::erase_if(series_mm, is_missing);
  if (series_mm.empty()) return {};
  const auto dry = static_cast<std::size_t>(std::round(dry_share * static_cast<double>(series_mm.size())));
  const auto first_wet = series_mm.begin() + static_cast<std::ptrdiff_t>(std::min(dry, series_mm.size() - 1));
  std::ranges::nth_element(series_mm, first_wet);
  // Lower the threshold below which rain is set to 0 slightly, so that estimates that equal it apart from rounding
  // error all stay wet.
  const double threshold_mm = *first_wet * (1 - 1e-9);
  double all_mm = 0;
  double kept_mm = 0;
  for (const double depth_mm : series_mm) {
    all_mm += depth_mm;
    if (depth_mm >= threshold_mm) kept_mm += depth_mm;
  }
  return {threshold_mm, kept_mm > 0 ? all_mm / kept_mm : 1};
}

DryShares::DryShares(const Interpolator& interpolator)
    : network_(interpolator.network()), dry_(network_.size()), reported_(network_.size()) {
  const Matrix<double>& rain_mm = interpolator.records().rain_mm;
  for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
    for (std::size_t gauge = 0; gauge < rain_mm.columns(); ++gauge) {
      reported_[gauge] += is_missing(rain_mm(step, gauge)) ? 0 : 1;
      dry_[gauge] += rain_mm(step, gauge) == 0 ? 1 : 0;
    }
  }
}

double DryShares::around(const Location& place) const {
  constexpr std::size_t kGaugesAround = 12;
  double dry = 0;
  double reported = 0;
  for (const auto& [gauge, chord_m] : network_.nearest(place, kGaugesAround)) {
    dry += dry_[gauge] / (chord_m * chord_m + 1);
    reported += reported_[gauge] / (chord_m * chord_m + 1);
  }
  return reported > 0 ? dry / reported : 0;
}

double DryShares::weighted(std::span<const double> weights) const {
  double dry = 0;
  double total = 0;
  for (std::size_t gauge = 0; gauge < weights.size(); ++gauge) {
    if (!(weights[gauge] > 0) || reported_[gauge] == 0) continue;
    dry += weights[gauge] * dry_[gauge] / reported_[gauge];
    total += weights[gauge];
  }
  return total > 0 ? dry / total : 0;
}

std::vector<DryRule> dry_rules(const Matrix<double>& series_mm,
                               const std::function<double(std::size_t)>& dry_share_of) {
  std::vector<DryRule> rules(series_mm.columns());
  parallel_for(rules.size(), [&](std::size_t column) {
    std::vector<double> series(series_mm.rows());
    for (std::size_t step = 0; step < series.size(); ++step) series[step] = series_mm(step, column);
    rules[column] = DryRule::of(std::move(series), dry_share_of(column));
  });
  return rules;
}

void keep_dry(Matrix<double>& series_mm, std::span<const DryRule> rules) {
  for (std::size_t i = 0; i < series_mm.values().size(); ++i)
    series_mm.values()[i] = rules[i % rules.size()](series_mm.values()[i]);
}

}  // namespace isohyet
