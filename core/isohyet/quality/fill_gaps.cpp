#include "isohyet/quality/fill_gaps.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/random.h"
#include "isohyet/calibration/objective.h"
#include "isohyet/methods/inverse_distance.h"
#include "isohyet/quality/fill/gap_estimator.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostTrialGauges = 500;

std::vector<std::size_t> steps_to_fill(std::span<const float> series_mm, const FillOptions& options) {
  std::vector<std::size_t> steps;
  for (std::size_t first = 0, end = 0; first < series_mm.size(); first = ++end) {
    while (end < series_mm.size() && std::isnan(series_mm[end])) ++end;
    const bool is_inside = first > 0 && end < series_mm.size();
    if (end - first > options.longest_gap || !(is_inside || options.extend)) continue;
    for (std::size_t step = first; step < end; ++step) steps.push_back(step);
  }
  return steps;
}

/// The neighbours' inverse-distance weights with power 2, as a baseline against which gap filling is scored.
std::vector<double> baseline_weights(std::span<const Neighbour> around) {
  std::vector<double> squared_m2((around.size() + kTileSize - 1) / kTileSize * kTileSize, 1.0);
  for (std::size_t i = 0; i < around.size(); ++i) squared_m2[i] = std::pow(double{around[i].distance_m}, 2);
  std::vector<double> weights(squared_m2.size());
  for (std::size_t first = 0; first < weights.size(); first += kTileSize)
    IdwWeights{2}.weigh(&squared_m2[first], &weights[first]);
  return weights;
}

double weighted_mean_mm(std::span<const Neighbour> around, std::span<const double> weights,
                        const Matrix<float>& series_mm, std::size_t step) {
  double sum_mm = 0;
  double total = 0;
  for (std::size_t i = 0; i < around.size(); ++i) {
    const float reading = series_mm(around[i].gauge, step);
    if (std::isnan(reading)) continue;
    sum_mm += weights[i] * reading;
    total += weights[i];
  }
  return sum_mm / total;
}

/// Holds out readings to test gap filling. A block is one gauge's readings in one of `periods` (about a year). A random
/// tenth of the non-empty blocks of a sample of gauges, rounded up, is set to missing. Returns the gauges affected.
std::vector<std::size_t> hide_blocks(Matrix<float>& series_mm, const Periods& periods, std::uint64_t seed) {
  std::vector<std::pair<std::size_t, std::size_t>> blocks;
  const auto block_of = [&](std::size_t gauge, std::size_t period) {
    return series_mm.row(gauge).first(periods.first_step(period + 1)).subspan(periods.first_step(period));
  };
  for (const std::size_t gauge : spread_sample(series_mm.rows(), kMostTrialGauges)) {
    for (std::size_t period = 0; period < periods.size(); ++period) {
      const auto is_read = [](float reading) { return reading >= 0; };
      if (std::ranges::any_of(block_of(gauge, period), is_read)) blocks.emplace_back(gauge, period);
    }
  }
  Random(seed).shuffle(blocks);
  blocks.resize((blocks.size() + 9) / 10);
  std::ranges::sort(blocks);
  std::vector<std::size_t> gauges;
  for (const auto& [gauge, period] : blocks) {
    std::ranges::fill(block_of(gauge, period), kNoReading);
    if (gauges.empty() || gauges.back() != gauge) gauges.push_back(gauge);
  }
  return gauges;
}

struct TrialErrors {
  ErrorSums filled;
  ErrorSums idw;
  double true_mm = 0;
};

}  // namespace

GapFiller::GapFiller(const Records& records, double radius_m)
    : records_(records),
      neighbours_(Network(records.gauges, records.crs), radius_m),
      series_mm_(series_by_gauge(records.rain_mm)) {}

std::vector<std::vector<Estimate>> GapFiller::estimates(const FillOptions& options, Progress& progress) const {
  ProgressStage learning(progress, 0, 0.25);
  const GapEstimator estimator(series_mm_, records_.time, neighbours_, learning);

  std::vector<std::vector<Estimate>> estimates(records_.gauges.size());
  ProgressStage filling(progress, 0.25, 1);
  ProgressCounter counter(filling, estimates.size());
  parallel_for(estimates.size(), [&](std::size_t gauge) {
    const std::vector<std::size_t> steps = steps_to_fill(series_mm_.row(gauge), options);
    const std::vector<float> rain_mm = steps.empty() ? std::vector<float>() : estimator.estimates_mm(gauge);
    estimates[gauge].reserve(steps.size());
    for (const std::size_t step : steps) {
      if (!std::isfinite(rain_mm[step])) continue;
      const Neighbour& nearest = *std::ranges::find_if(
          neighbours_.of(gauge), [&](const Neighbour& neighbour) { return series_mm_(neighbour.gauge, step) >= 0; });
      estimates[gauge].push_back({static_cast<std::uint32_t>(step), rain_mm[step], nearest.gauge, nearest.distance_m});
    }
    counter.add();
  });
  return estimates;
}

FillTrial GapFiller::trial(std::uint64_t seed, Progress& progress) const {
  const Periods periods = periods_of(records_.time);
  Matrix<float> series_mm = series_mm_;
  const std::vector<std::size_t> gauges = hide_blocks(series_mm, periods, seed);
  ProgressStage learning(progress, 0, 0.5);
  const GapEstimator estimator(series_mm, records_.time, neighbours_, learning);

  std::vector<TrialErrors> sums(gauges.size());
  ProgressStage scoring(progress, 0.5, 1);
  ProgressCounter counter(scoring, gauges.size());
  parallel_for(gauges.size(), [&](std::size_t i) {
    const std::size_t gauge = gauges[i];
    const std::vector<float> estimates_mm = estimator.estimates_mm(gauge);
    const std::vector<double> weights = baseline_weights(neighbours_.of(gauge));
    for (std::size_t step = 0; step < estimates_mm.size(); ++step) {
      if (series_mm(gauge, step) >= 0) continue;
      const double truth_mm = records_.rain_mm(step, gauge);
      if (!std::isfinite(estimates_mm[step] - truth_mm)) continue;
      sums[i].filled.add(truth_mm, estimates_mm[step]);
      sums[i].idw.add(truth_mm, weighted_mean_mm(neighbours_.of(gauge), weights, series_mm, step));
      sums[i].true_mm += truth_mm;
    }
    counter.add();
  });

  TrialErrors all;
  for (const TrialErrors& own : sums) {
    all.filled += own.filled;
    all.idw += own.idw;
    all.true_mm += own.true_mm;
  }
  if (all.filled.readings == 0) return {};
  return {static_cast<std::size_t>(all.filled.readings),
          (records_.time.size() + periods.size() / 2) / periods.size(),
          objective_value(Objective::kRmse, all.filled),
          objective_value(Objective::kMae, all.filled),
          all.true_mm > 0 ? all.filled.estimated_mm / all.true_mm - 1 : kMissing,
          objective_value(Objective::kRmse, all.idw)};
}

std::vector<std::vector<Estimate>> estimate_gaps(const Records& records, const FillOptions& options,
                                                 Progress& progress) {
  return GapFiller(records, options.radius_m).estimates(options, progress);
}

FillTrial try_filling(const Records& records, double radius_m, std::uint64_t seed, Progress& progress) {
  return GapFiller(records, radius_m).trial(seed, progress);
}

}  // namespace isohyet
