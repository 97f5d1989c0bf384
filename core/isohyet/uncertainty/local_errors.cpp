#include "isohyet/uncertainty/local_errors.h"

#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

/// The factor that inflates the standard deviation of the rain's error at places within a catchment. Cross-validation
/// at gauges understates the error of a shower's total when few gauges are wet, so the factor grows as the effective
/// number of wet gauges falls.
double catchment_widening(std::span<const double> readings_mm) {
  constexpr double kAlways = 1.05;
  double sum = 0;
  double squares = 0;
  for (const double reading : readings_mm) {
    sum += reading > 0 ? reading : 0;
    squares += reading > 0 ? reading * reading : 0;
  }
  return kAlways + (sum > 0 ? squares / (sum * sum) : 0);
}

/// The factor, from 0 to 1, that scales the rain that may fall in a zone while every gauge is dry. It is smaller where
/// the kriging variance is below its usual value, because less rain can be missed near gauges.
double unseen_share(std::span<const double> shares, const double* variances, double usual_variance) {
  double sum = 0;
  for (std::size_t lane = 0; lane < shares.size(); ++lane) {
    const double ratio = variances[lane] / usual_variance;
    if (ratio > 1e-9) sum += shares[lane] * std::sqrt(std::min(ratio, 1.0));
  }
  return sum;
}

}  // namespace

LocalErrors::LocalErrors(const Pipeline& pipeline, ErrorModel model, const Records& whole)
    : pipeline_(pipeline),
      model_(std::move(model)),
      step_errors_mm_(pipeline.interpolator().records().time.size()),
      unseen_(whole) {
  const Interpolator& interpolator = pipeline.interpolator();
  for_each_reported_step(interpolator, [&](const Method& method, std::size_t step) {
    step_errors_mm_[step] = model_.step_error_mm(method, interpolator.records().rain_mm.row(step));
  });
}

RainMoments LocalErrors::at_place(const TileStep& at, std::size_t lane) const {
  if (is_missing(at.rain_mm[lane])) return {kMissing, kMissing};
  return model_.moments(at.rain_mm[lane], at.variance[lane], step_errors_mm_[at.step]);
}

ZoneStep LocalErrors::in_zone(const TileStep& at, const Targets& targets) const {
  const std::span<const double> shares(&targets.shares[at.tile.first_place], at.tile.size);
  ZoneStep zone{targets.zones->before_keep_dry()(at.step, at.tile.first_column)};
  if (is_missing(zone.estimate_mm)) return zone;
  if (!is_uncertain(at.step)) {
    if (zone.estimate_mm == 0) zone.unseen_share = unseen_share(shares, at.variance, model_.scales().variance);
    return zone;
  }
  const double widening = catchment_widening(pipeline_.interpolator().records().rain_mm.row(at.step));
  zone.places.resize(shares.size());
  double sampled_mm = 0;
  double expected_mm = 0;
  for (std::size_t lane = 0; lane < shares.size(); ++lane) {
    if (is_missing(at.rain_mm[lane])) continue;
    zone.places[lane] = at_place(at, lane);
    zone.places[lane].standard_deviation_mm *= widening;
    sampled_mm += shares[lane] * at.rain_mm[lane];
    expected_mm += shares[lane] * zone.places[lane].mean_mm;
  }
  if (!(expected_mm > 0)) return {zone.estimate_mm};
  zone.factor = std::max(0.0, 1 + (zone.estimate_mm - std::max(0.0, sampled_mm)) / expected_mm);
  return zone;
}

double LocalErrors::zone_error_mm(const TileStep& at, const Targets& targets) const {
  // Scale the zone's block-kriging error by the ratio of the error model's standard errors to kriging's at its cells.
  double local_mm = 0;
  double kriging_mm = 0;
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
    const double deviation_mm = at_place(at, lane).standard_deviation_mm;
    if (!(deviation_mm > 0)) continue;
    const double share = targets.shares[at.tile.first_place + lane];
    local_mm += share * deviation_mm;
    kriging_mm += share * step_errors_mm_[at.step] * std::sqrt(at.variance[lane] / model_.scales().variance);
  }
  return targets.zones->standard_error_mm(at.step, at.tile.first_column) * (kriging_mm > 0 ? local_mm / kriging_mm : 1);
}

Quantity LocalErrors::standard_error() const {
  return pipeline_.summed(1, {.variance = true}, [this](const Targets& targets, Progress& /*preparing*/) {
    return [this, &targets](const TileStep& at, double* out, std::size_t /*stride*/) {
      if (targets.are_zones()) *out = zone_error_mm(at, targets);
      for (std::size_t lane = 0; !targets.are_zones() && lane < at.tile.size; ++lane)
        out[lane] = at_place(at, lane).standard_deviation_mm;
    };
  });
}

}  // namespace isohyet
