#include "isohyet/pipeline/pipeline.h"

#include <algorithm>

#include "isohyet/methods/method.h"
#include "isohyet/pipeline/dry_steps.h"

namespace isohyet {
namespace {

std::vector<DryRule> dry_rules_at(const Interpolator& interpolator, const Targets& targets,
                                  const Matrix<double>& series_mm) {
  const DryShares shares(interpolator);
  return dry_rules(series_mm, [&](std::size_t place) { return shares.around(targets.places[place]); });
}

/// Changes `quantity` so that, when the targets are zones, it only sums their precomputed per-step `series` over time,
/// and does not interpolate again.
Quantity with_zone_route(Quantity quantity, const Aggregation& aggregation, Matrix<double> ZoneEstimates::*series) {
  quantity.at = [&aggregation, series, plain = std::move(quantity.at)](const Targets& targets,
                                                                       Progress& progress) -> Quantity::Source {
    if (!targets.are_zones()) return plain(targets, progress);
    return [&aggregation, &values = targets.zones->*series](PeriodSpan periods, Progress& /*summing*/) {
      return aggregation.sum(values, periods);
    };
  };
  return quantity;
}

}  // namespace

Matrix<double> Pipeline::series(const Targets& targets, Progress& progress) const {
  Matrix<double> rain_mm = sweep_.series(targets, progress);
  if (transforms_.keep_dry) keep_dry(rain_mm, dry_rules_at(interpolator_, targets, rain_mm));
  return rain_mm;
}

Quantity Pipeline::summed(std::size_t layers, const StepNeeds& needs,
                          const std::function<StepRule::Formula(const Targets&, Progress&)>& formula_at) const {
  const auto at = [=, this](const Targets& targets, Progress& preparing) -> Quantity::Source {
    StepRule::Formula formula = formula_at(targets, preparing);
    StepRule rule{layers, needs, std::move(formula)};
    return [this, &targets, rule = std::move(rule)](PeriodSpan periods, Progress& progress) {
      return sweep_.sum(rule, aggregation_, periods, targets, progress);
    };
  };
  return {layers, at, layers * sweep_.totals_per_period(aggregation_)};
}

Quantity Pipeline::rain() const {
  Quantity rain = summed(1, {}, [this](const Targets& targets, Progress& preparing) {
    std::vector<DryRule> rules;
    if (transforms_.keep_dry) rules = dry_rules_at(interpolator_, targets, sweep_.series(targets, preparing));
    return [least_mm = interpolator_.least_estimate_mm(), rules = std::move(rules)](const TileStep& at, double* out,
                                                                                    std::size_t /*stride*/) {
      for (std::size_t lane = 0; lane < at.tile.size; ++lane) out[lane] = clipped(at.rain_mm[lane], least_mm);
      for (std::size_t lane = 0; !rules.empty() && lane < at.tile.size; ++lane)
        out[lane] = rules[at.tile.first_column + lane](out[lane]);
    };
  });
  if (transforms_.keep_dry) rain.working_values = std::max(rain.working_values, interpolator_.records().time.size());
  return with_zone_route(std::move(rain), aggregation_, &ZoneEstimates::rain_mm);
}

Quantity Pipeline::standard_error() const {
  const auto formula_at = [](const Targets& /*any*/, Progress& /*preparing*/) {
    return [](const TileStep& at, double* out, std::size_t /*stride*/) {
      for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
        out[lane] =
            is_missing(at.rain_mm[lane]) ? kMissing : isohyet::standard_error(at.variance[lane], at.variance_scale);
      }
    };
  };
  return with_zone_route(summed(1, {.variance = true, .variance_scale = true}, formula_at), aggregation_,
                         &ZoneEstimates::standard_error_mm);
}

}  // namespace isohyet
