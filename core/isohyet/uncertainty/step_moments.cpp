#include "isohyet/uncertainty/step_moments.h"

#include <algorithm>
#include <cmath>

#include "isohyet/uncertainty/random_field.h"

namespace isohyet {
namespace {

/// The nugget's contribution to the variance of a zone's mean. Block kriging treats the nugget as white noise that
/// averages out, but it is short-range variation, which does not average out over a small catchment.
double nugget_variance(const Method& method, double range_m, std::span<const Location> places,
                       std::span<const double> shares) {
  const Covariance& covariance = dynamic_cast<const Kriging&>(method.unscaled()).covariance();
  const double squared_range_m2 = range_m * range_m;
  double nugget = 0;
  double correlation = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double height_m = places[i].elevation_m;
    nugget += shares[i] * covariance.nugget_at(height_m) * std::pow(method.height_factor(height_m), 2);
    correlation += shares[i] * shares[i];
    for (std::size_t j = 0; j < i; ++j)
      correlation += 2 * shares[i] * shares[j] * std::exp(-squared_chord(places[i], places[j]) / squared_range_m2);
  }
  return nugget * correlation;
}

/// Approximates the mean squared correlation between errors at places within a zone, from their mean correlation. It
/// tends to the mean's square in a small zone, and to a fixed fraction of the mean in a large one, where only near
/// places are correlated.
double mean_squared_correlation(double mean) {
  constexpr double kShareInLargeZones = 0.4;
  return mean * std::lerp(kShareInLargeZones, 1.0, mean);
}

}  // namespace

TargetMoments::TargetMoments(const LocalErrors& errors, const Targets& targets) : errors_(errors), targets_(targets) {
  if (!targets.are_zones()) return;
  const std::span<const Interpolator::Part> parts = errors.pipeline().interpolator().parts();
  const double range_m = nugget_range_m(errors.pipeline().interpolator().network());
  nugget_variances_ = Matrix<double>(parts.size(), targets.columns());
  for (const TargetTile& zone : tiles_of(targets, kTileSize)) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
      nugget_variances_(part, zone.first_column) =
          nugget_variance(*parts[part].method, range_m, std::span(targets.places).subspan(zone.first_place, zone.size),
                          std::span(targets.shares).subspan(zone.first_place, zone.size));
    }
  }
}

void TargetMoments::fill(const TileStep& at, StepMoments* out) const {
  if (targets_.are_zones()) {
    *out = in_zone(at);
    return;
  }
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) out[lane] = at_point(at, lane);
}

StepMoments TargetMoments::at_point(const TileStep& at, std::size_t lane) const {
  const RainMoments rain = errors_.at_place(at, lane);
  const double share = errors_.model().family().linear_share(rain);
  return {.estimate_mm = clipped(at.rain_mm[lane], 0),
          .mean_mm = rain.mean_mm,
          .linear_mm = static_cast<float>(rain.standard_deviation_mm * std::sqrt(share)),
          .nonlinear_mm = static_cast<float>(rain.standard_deviation_mm * std::sqrt(1 - share))};
}

/// The mean correlation of errors within a zone: the variance of the zone's mean divided by the mean variance of its
/// places.
double TargetMoments::mean_correlation(const TileStep& at) const {
  double of_places = 0;
  double if_independent = 0;
  for (std::size_t lane = 0; lane < at.tile.size; ++lane) {
    if (is_missing(at.rain_mm[lane])) continue;
    const double share = targets_.shares[at.tile.first_place + lane];
    of_places += share * at.variance[lane];
    if_independent += share * share * at.variance[lane];
  }
  const std::size_t zone = at.tile.first_column;
  const double of_zone = targets_.zones->variance(at.step, zone) + nugget_variances_(at.part, zone);
  return of_places > 0 ? std::min(1.0, std::max(if_independent, of_zone) / of_places) : 1;
}

StepMoments TargetMoments::in_zone(const TileStep& at) const {
  const ZoneStep zone = errors_.in_zone(at, targets_);
  if (zone.unseen_share > 0) {
    const RainMoments unseen = errors_.unseen().moments(errors_.number_of(at.step));
    return {.estimate_mm = 0,
            .mean_mm = zone.unseen_share * unseen.mean_mm,
            .unseen_mm = static_cast<float>(zone.unseen_share * unseen.standard_deviation_mm)};
  }
  if (zone.places.empty()) return {zone.estimate_mm, zone.estimate_mm};

  double mean_mm = 0;
  double linear_mm2 = 0;
  double nonlinear_mm2 = 0;
  for (std::size_t lane = 0; lane < zone.places.size(); ++lane) {
    const RainMoments& rain = zone.places[lane];
    const double share = targets_.shares[at.tile.first_place + lane];
    const double variance_mm2 = share * rain.standard_deviation_mm * rain.standard_deviation_mm;
    const double linear_share = errors_.model().family().linear_share(rain);
    mean_mm += share * rain.mean_mm;
    linear_mm2 += linear_share * variance_mm2;
    nonlinear_mm2 += (1 - linear_share) * variance_mm2;
  }
  const double correlation = mean_correlation(at);
  return {.estimate_mm = zone.estimate_mm,
          .mean_mm = zone.factor * mean_mm,
          .linear_mm = static_cast<float>(zone.factor * std::sqrt(correlation * linear_mm2)),
          .nonlinear_mm =
              static_cast<float>(zone.factor * std::sqrt(mean_squared_correlation(correlation) * nonlinear_mm2)),
          .spatial_correlation = static_cast<float>(correlation)};
}

}  // namespace isohyet
