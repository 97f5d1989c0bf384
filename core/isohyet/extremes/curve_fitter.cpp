#include "isohyet/extremes/curve_fitter.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace isohyet {

const CurveFitter::Simulation& CurveFitter::simulation_of(std::size_t years) const {
  constexpr std::size_t kRecords = 2000;
  // The prior on the GEV shape (Hosking's k), from rainfall maxima worldwide (Martins and Stedinger 2000; Papalexiou
  // and Koutsoyiannis 2013).
  constexpr double kPriorShape = -0.1;
  constexpr double kPriorShapeSpread = 0.1;
  const std::scoped_lock lock(mutex_);
  Simulation& simulation = by_years_[years];
  if (!simulation.skewnesses.empty()) return simulation;
  Random random(seed_);
  simulation.pivots.resize(return_periods_years_.size());
  for (std::size_t record = 0; record < kRecords; ++record) {
    const Gev truth{0, 1, distribution_ == Distribution::kGev ? kPriorShape + kPriorShapeSpread * random.normal() : 0};
    const LMoments moments = sample_l_moments(draw_sorted_record(truth, years, random));
    simulation.skewnesses.push_back(moments.skewness);
    for (std::size_t i = 0; i < return_periods_years_.size(); ++i) {
      const double depth = truth.quantile(reduced_variate(return_periods_years_[i]));
      simulation.pivots[i].push_back({(depth - moments.mean) / moments.scale, record});
    }
  }
  for (std::vector<Pivot>& pivots : simulation.pivots) std::ranges::sort(pivots, {}, &Pivot::value);
  return simulation;
}

FrequencyCurve CurveFitter::fit(std::vector<double> maxima_mm) const {
  constexpr double kSkewnessBandwidth = 0.04;
  FrequencyCurve curve{std::move(maxima_mm)};
  std::ranges::sort(curve.maxima_mm);
  const LMoments moments = sample_l_moments(curve.maxima_mm);
  curve.fit = fit_distribution(distribution_, moments);
  if (return_periods_years_.empty()) return curve;

  const Simulation& simulation = simulation_of(curve.maxima_mm.size());
  std::vector<double> weights(simulation.skewnesses.size(), 1.0);
  for (std::size_t i = 0; distribution_ == Distribution::kGev && i < weights.size(); ++i) {
    // Weight each simulated record by how close its L-skewness is to the real one. If none is close, the added constant
    // makes the weights equal, which falls back on the prior.
    weights[i] = std::exp(-std::pow((simulation.skewnesses[i] - moments.skewness) / kSkewnessBandwidth, 2) / 2) + 1e-4;
  }
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (std::size_t i = 0; i < return_periods_years_.size(); ++i) {
    const auto depth_at = [&](double share) {
      auto pivot = simulation.pivots[i].begin();
      for (double below = weights[pivot->record]; below < share * total; below += weights[pivot->record]) ++pivot;
      return moments.mean + moments.scale * pivot->value;
    };
    // Clamp the design depth at 0, because the GEV and Gumbel distributions extend below it. Widen the confidence
    // interval to contain the fitted depth, which an extreme fitted shape can put outside it.
    const double depth_mm = std::max(0.0, curve.fit.quantile(reduced_variate(return_periods_years_[i])));
    curve.depths.push_back({depth_mm, std::clamp(depth_at(0.05), 0.0, depth_mm), std::max(depth_mm, depth_at(0.95))});
  }
  return curve;
}

}  // namespace isohyet
