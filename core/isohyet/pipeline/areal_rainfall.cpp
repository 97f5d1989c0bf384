#include "isohyet/pipeline/areal_rainfall.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/methods/method.h"
#include "isohyet/pipeline/point_rainfall.h"
#include "isohyet/pipeline/step_sweep.h"

namespace isohyet {
namespace {

/// Builds the zones' series by applying each set of gauge weights as the method produces it. Each zone has its own
/// counters, so threads need no lock.
class SeriesBuilder {
 public:
  SeriesBuilder(const Matrix<double>& readings, double least_mm, std::span<const Zone> zones,
                const ArealOptions& options)
      : readings_(readings), least_mm_(least_mm), zones_(zones), options_(options), tallies_(zones.size()) {
    series_.rain_mm = Matrix<double>(readings.rows(), zones.size(), kMissing);
    series_.mean_weights = Matrix<double>(zones.size(), readings.columns());
    if (options.standard_error) series_.variance = series_.standard_error_mm = series_.rain_mm;
    if (options.pattern_weights) series_.pattern_weights.resize(zones.size());
  }

  void add(const Interpolator::Part& part, Progress& progress) {
    ZoneVariance variance;
    std::vector<double> scales(readings_.rows());
    if (options_.standard_error) {
      ProgressStage preparing(progress, 0, 0);
      variance = part.method->zone_variance(zones_, preparing);
      for (const StepGroup& group : part.groups) {
        for (const std::size_t step : group.steps) scales[step] = part.method->variance_scale(readings_.row(step));
      }
    }
    const WeightSink sink = [&](const ZoneWeights& weights) {
      const StepGroup& group = part.groups[weights.group];
      apply(weights, group);
      if (options_.observe) options_.observe(weights, group);
      if (!variance) return;
      const double unscaled = variance(weights);
      for (const std::size_t step : group.steps) {
        series_.standard_error_mm(step, weights.zone) = standard_error(unscaled, scales[step]);
        series_.variance(step, weights.zone) = unscaled;
      }
    };
    part.method->zone_weights(zones_, part.groups, sink, progress);
  }

  ZoneSeries finish(Progress& progress) {
    Tally total;
    for (std::size_t zone = 0; zone < tallies_.size(); ++zone) {
      for (double& weight : series_.mean_weights.row(zone)) {
        weight /= static_cast<double>(std::max<std::size_t>(tallies_[zone].steps, 1));
      }
      total.steps += tallies_[zone].steps;
      total.partly_reached += tallies_[zone].partly_reached;
      total.clipped += tallies_[zone].clipped;
    }
    const std::size_t values = series_.rain_mm.values().size();
    if (total.steps < values) {
      progress.warn("{} of {} are empty, because no gauge could be used at that step.", values - total.steps,
                    counted(values, "value"));
    }
    if (total.partly_reached > 0) {
      progress.warn(
          "For {} (one per catchment and step), part of the catchment had no gauge within the search "
          "radius, so the mean is over the rest of its area.",
          counted(total.partly_reached, "value"));
    }
    if (total.clipped > 0)
      progress.note("{} of catchment rainfall came out below 0 and became 0.", counted(total.clipped, "value"));
    return std::move(series_);
  }

 private:
  struct Tally {
    std::size_t steps = 0;
    std::size_t partly_reached = 0;
    std::size_t clipped = 0;
  };

  void apply(const ZoneWeights& weights, const StepGroup& group) {
    Tally& tally = tallies_[weights.zone];
    for (const std::size_t step : group.steps) {
      double rain = 0;
      for (std::size_t i = 0; i < weights.gauges.size(); ++i)
        rain += weights.weights[i] * readings_(step, weights.gauges[i]);
      if (rain < least_mm_) ++tally.clipped;
      series_.rain_mm(step, weights.zone) = clipped(rain, least_mm_);
    }
    tally.steps += group.steps.size();
    if (weights.reached_share < 1 - 1e-9) tally.partly_reached += group.steps.size();
    for (std::size_t i = 0; i < weights.gauges.size(); ++i) {
      series_.mean_weights(weights.zone, weights.gauges[i]) +=
          weights.weights[i] * static_cast<double>(group.steps.size());
    }
    if (options_.pattern_weights) {
      series_.pattern_weights[weights.zone].push_back(
          {&group, {weights.gauges.begin(), weights.gauges.end()}, {weights.weights.begin(), weights.weights.end()}});
    }
  }

  const Matrix<double>& readings_;
  double least_mm_;
  std::span<const Zone> zones_;
  ArealOptions options_;
  std::vector<Tally> tallies_;
  ZoneSeries series_;
};

}  // namespace

ZoneSeries areal_rainfall(const Interpolator& interpolator, std::span<const Zone> zones, const ArealOptions& options,
                          Progress& progress) {
  if (options.standard_error) interpolator.require_standard_error();
  const Matrix<double>& readings = interpolator.records().rain_mm;
  check_series_size(std::max(readings.rows(), readings.columns()), zones.size());
  SeriesBuilder builder(readings, interpolator.least_estimate_mm(), zones, options);
  interpolator.for_each_part(progress,
                             [&](const Interpolator::Part& part, Progress& stage) { builder.add(part, stage); });
  return builder.finish(progress);
}

}  // namespace isohyet
