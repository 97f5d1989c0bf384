#include "isohyet/quality/fill_gaps.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/base/random.h"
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

double idw_mm(std::span<const Neighbour> around, const Matrix<float>& series_mm, std::size_t step) {
  double sum_mm = 0;
  double weights = 0;
  for (const Neighbour& neighbour : around) {
    const float reading = series_mm(neighbour.gauge, step);
    if (std::isnan(reading)) continue;
    const double distance_m = std::max(neighbour.distance_m, 1e-3F);
    const double weight = 1 / (distance_m * distance_m);
    sum_mm += weight * reading;
    weights += weight;
  }
  return sum_mm / weights;
}

/// Blanks a tenth of the blocks of some gauges, and at least one, and returns those gauges.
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

struct ErrorSums {
  double readings = 0;
  double rain_mm = 0;
  double error_mm = 0;
  double absolute_mm = 0;
  double squared = 0;
  double idw_squared = 0;

  void add(const ErrorSums& other) {
    readings += other.readings;
    rain_mm += other.rain_mm;
    error_mm += other.error_mm;
    absolute_mm += other.absolute_mm;
    squared += other.squared;
    idw_squared += other.idw_squared;
  }
};

}  // namespace

std::vector<std::vector<Estimate>> estimate_gaps(const Records& records, const FillOptions& options,
                                                 Progress& progress) {
  const Neighbours neighbours(Network(records.gauges, records.crs), options.radius_m);
  const Matrix<float> series_mm = series_by_gauge(records.rain_mm);
  ProgressStage learning(progress, 0, 0.25);
  const GapEstimator estimator(series_mm, records.time, neighbours, learning);

  std::vector<std::vector<Estimate>> estimates(records.gauges.size());
  ProgressStage filling(progress, 0.25, 1);
  ProgressCounter counter(filling, estimates.size());
  parallel_for(estimates.size(), [&](std::size_t gauge) {
    const std::vector<std::size_t> steps = steps_to_fill(series_mm.row(gauge), options);
    const std::vector<float> rain_mm = steps.empty() ? std::vector<float>() : estimator.estimates_mm(gauge);
    estimates[gauge].reserve(steps.size());
    for (const std::size_t step : steps) {
      if (!std::isfinite(rain_mm[step])) continue;
      const Neighbour& nearest = *std::ranges::find_if(
          neighbours.of(gauge), [&](const Neighbour& neighbour) { return series_mm(neighbour.gauge, step) >= 0; });
      estimates[gauge].push_back({static_cast<std::uint32_t>(step), rain_mm[step], nearest.gauge, nearest.distance_m});
    }
    counter.add();
  });
  return estimates;
}

FillTrial try_filling(const Records& records, double radius_m, std::uint64_t seed, Progress& progress) {
  const Neighbours neighbours(Network(records.gauges, records.crs), radius_m);
  const Periods periods = periods_of(records.time);
  Matrix<float> series_mm = series_by_gauge(records.rain_mm);
  const std::vector<std::size_t> gauges = hide_blocks(series_mm, periods, seed);
  ProgressStage learning(progress, 0, 0.5);
  const GapEstimator estimator(series_mm, records.time, neighbours, learning);

  std::vector<ErrorSums> sums(gauges.size());
  ProgressStage scoring(progress, 0.5, 1);
  ProgressCounter counter(scoring, gauges.size());
  parallel_for(gauges.size(), [&](std::size_t i) {
    const std::size_t gauge = gauges[i];
    const std::vector<float> estimates_mm = estimator.estimates_mm(gauge);
    for (std::size_t step = 0; step < estimates_mm.size(); ++step) {
      if (series_mm(gauge, step) >= 0) continue;
      const double truth_mm = records.rain_mm(step, gauge);
      const double error = estimates_mm[step] - truth_mm;
      if (!std::isfinite(error)) continue;
      const double idw_error = idw_mm(neighbours.of(gauge), series_mm, step) - truth_mm;
      sums[i].add({1, truth_mm, error, std::abs(error), error * error, idw_error * idw_error});
    }
    counter.add();
  });
  ErrorSums all;
  for (const ErrorSums& own : sums) all.add(own);
  if (all.readings == 0) return {};
  return {static_cast<std::size_t>(all.readings),
          (records.time.size() + periods.size() / 2) / periods.size(),
          std::sqrt(all.squared / all.readings),
          all.absolute_mm / all.readings,
          all.rain_mm > 0 ? all.error_mm / all.rain_mm : kMissing,
          std::sqrt(all.idw_squared / all.readings)};
}

}  // namespace isohyet
