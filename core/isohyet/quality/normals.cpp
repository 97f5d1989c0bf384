#include "isohyet/quality/normals.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "isohyet/base/parallel.h"

namespace isohyet {
namespace {

constexpr std::size_t kSurroundingGauges = 20;
/// The number of iterations used to estimate the gauges' monthly mean rain (normals). Each gauge's normal depends on
/// its neighbours', so a change spreads by one ring of neighbours in each iteration.
constexpr int kRounds = 30;
/// A gauge's monthly mean rain is shrunk toward its region's. These are the weights of that prior: in years of data for
/// the seasonal cycle, and in wet readings for the overall mean.
constexpr double kPriorYears = 5;
constexpr double kPriorWetSteps = 3;
constexpr double kLeastNormalMm = 1e-6;

using Seasonal = std::array<double, Normals::kSeasons>;

double total(const Seasonal& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Smooths twelve monthly values with a circular five-month weighted moving average.
Seasonal smoothed(const Seasonal& values) {
  constexpr std::array kWeights{0.05, 0.25, 0.4, 0.25, 0.05};
  Seasonal result{};
  for (std::size_t month = 0; month < values.size(); ++month) {
    for (std::size_t i = 0; i < kWeights.size(); ++i) result[month] += kWeights[i] * values[(month + i + 10) % 12];
  }
  return result;
}

struct Sums {
  Seasonal rain_mm{};
  Seasonal steps{};
};

/// The regional normal for each month: the weighted mean rain per step of a gauge and its neighbours.
Seasonal regional_normal_mm(std::size_t gauge, std::span<const Sums> sums, const Neighbours& neighbours) {
  Sums pooled = sums[gauge];
  std::size_t used = 0;
  for (const Neighbour& neighbour : neighbours.of(gauge)) {
    const Sums& other = sums[neighbour.gauge];
    for (std::size_t month = 0; month < Normals::kSeasons; ++month) {
      pooled.rain_mm[month] += neighbour.weight * other.rain_mm[month];
      pooled.steps[month] += neighbour.weight * other.steps[month];
    }
    if (total(other.steps) > 0 && ++used == kSurroundingGauges) break;
  }
  const double mean_mm = total(pooled.rain_mm) / std::max(total(pooled.steps), 1e-30);
  Seasonal normal_mm;
  for (std::size_t month = 0; month < Normals::kSeasons; ++month) {
    // Keep each month's mean rain per step (its normal) at least a tenth of the all-year mean. Readings are divided by
    // it, so one shower in a rainless season would otherwise give a huge ratio.
    const double seasonal_mm = pooled.steps[month] > 0 ? pooled.rain_mm[month] / pooled.steps[month] : mean_mm;
    normal_mm[month] = std::max({seasonal_mm, 0.1 * mean_mm, kLeastNormalMm});
  }
  return normal_mm;
}

/// One neighbour's contribution to the weighted mean rain around a gauge, summed by month over the steps at which that
/// gauge reported.
struct Share {
  std::size_t gauge = 0;
  Seasonal rain_mm{};
};

std::vector<Share> shares_around(std::size_t gauge, const Matrix<float>& series_mm, const Neighbours& neighbours,
                                 std::span<const std::uint8_t> seasons) {
  const std::span<const Neighbour> nearest = neighbours.nearest(gauge, kSurroundingGauges);
  std::vector<Neighbour> around(nearest.begin(), nearest.end());
  // Count the gauge among its own neighbours, so that the iterative estimate of each gauge's mean rain from its
  // neighbours' converges. Otherwise two gauges could swap values at every iteration.
  around.push_back(
      {.gauge = static_cast<std::uint32_t>(gauge), .weight = nearest.empty() ? 1 : nearest.front().weight});
  std::vector<float> scales(seasons.size());
  for (const Neighbour& other : around) {
    const std::span<const float> series = series_mm.row(other.gauge);
    const float weight = other.weight;
    for (std::size_t step = 0; step < scales.size(); ++step) scales[step] += std::isnan(series[step]) ? 0.0F : weight;
  }
  std::vector<std::size_t> season_ends;
  for (std::size_t step = 0; step < scales.size(); ++step) {
    scales[step] = std::isnan(series_mm(gauge, step)) ? 0 : 1 / scales[step];
    if (step + 1 == scales.size() || seasons[step + 1] != seasons[step]) season_ends.push_back(step + 1);
  }
  std::vector<Share> shares;
  std::vector<float> parts_mm(scales.size());
  for (const Neighbour& other : around) {
    std::ranges::transform(series_mm.row(other.gauge), scales, parts_mm.begin(),
                           [](float reading, float scale) { return (std::isnan(reading) ? 0.0F : reading) * scale; });
    Share& share = shares.emplace_back(Share{other.gauge});
    std::size_t first = 0;
    for (const std::size_t end : season_ends) {
      share.rain_mm[seasons[first]] += other.weight * std::reduce(parts_mm.data() + first, parts_mm.data() + end, 0.0);
      first = end;
    }
  }
  return shares;
}

/// For each calendar month, the rain that fell around a gauge while it reported, with each neighbour's rain divided by
/// its mean per step (its normal). That is an effective number of steps: the gauge's own total divided by it gives the
/// gauge's normal.
Seasonal exposure(std::span<const Share> shares, const Matrix<float>& normals_mm) {
  Seasonal steps{};
  for (const Share& share : shares) {
    for (std::size_t month = 0; month < steps.size(); ++month)
      steps[month] += share.rain_mm[month] / normals_mm(share.gauge, month);
  }
  return smoothed(steps);
}

}  // namespace

Normals::Normals(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours, Progress& progress)
    : seasons_(time.size()), normals_mm_(series_mm.rows(), kSeasons) {
  const std::size_t gauges = series_mm.rows();
  const double steps_per_year = kSecondsPerYear / step_seconds(time);
  for (std::size_t step = 0; step < time.size() && steps_per_year > 1.5; ++step) {
    seasons_[step] = static_cast<std::uint8_t>(month_of(time.starts[step]) - 1);
  }
  std::vector<Sums> sums(gauges);
  parallel_for(gauges, [&](std::size_t gauge) {
    Sums own;
    for (std::size_t step = 0; step < time.size(); ++step) {
      if (std::isnan(series_mm(gauge, step))) continue;
      own.rain_mm[seasons_[step]] += series_mm(gauge, step);
      ++own.steps[seasons_[step]];
    }
    sums[gauge] = {smoothed(own.rain_mm), smoothed(own.steps)};
  });
  std::vector<Seasonal> regional_mm(gauges);
  for (std::size_t gauge = 0; gauge < gauges; ++gauge) {
    regional_mm[gauge] = regional_normal_mm(gauge, sums, neighbours);
    std::ranges::copy(regional_mm[gauge], normals_mm_.row(gauge).begin());
  }

  const std::vector<float> wet_step_mm = typical_wet_step_mm(series_mm, neighbours);
  const double prior_steps = kPriorYears * std::max(steps_per_year / kSeasons, 1.0) * 0.4;
  std::vector<std::vector<Share>> shares(gauges);
  ProgressCounter counter(progress, gauges);
  parallel_for(gauges, [&](std::size_t gauge) {
    shares[gauge] = shares_around(gauge, series_mm, neighbours, seasons_);
    counter.add();
  });
  for (int round = 0; round < kRounds; ++round) {
    const Matrix<float> current_mm = normals_mm_;
    parallel_for(gauges, [&](std::size_t gauge) {
      const Seasonal steps = exposure(shares[gauge], current_mm);
      const Seasonal& region = regional_mm[gauge];
      const double prior_mm = kPriorWetSteps * wet_step_mm[gauge];
      const double level = (total(sums[gauge].rain_mm) + prior_mm) /
                           std::inner_product(steps.begin(), steps.end(), region.begin(), prior_mm);
      for (std::size_t month = 0; month < kSeasons; ++month) {
        normals_mm_(gauge, month) = static_cast<float>(
            (sums[gauge].rain_mm[month] + prior_steps * level * region[month]) / (steps[month] + prior_steps));
      }
    });
  }
}

float Normals::mean_mm(std::size_t gauge) const {
  const std::span<const float> seasons = normals_mm_.row(gauge);
  return std::accumulate(seasons.begin(), seasons.end(), 0.0F) / kSeasons;
}

Matrix<float> Normals::ratios(const Matrix<float>& series_mm) const {
  Matrix<float> result = series_mm;
  parallel_for(result.rows(), [&](std::size_t gauge) {
    for (std::size_t step = 0; step < result.columns(); ++step) result(gauge, step) /= mm(gauge, step);
  });
  return result;
}

std::vector<float> typical_wet_step_mm(const Matrix<float>& series_mm, const Neighbours& neighbours) {
  std::vector<float> own_mm(series_mm.rows());
  parallel_for(own_mm.size(), [&](std::size_t gauge) {
    double sum_mm = 0;
    std::size_t wet = 0;
    for (const float reading : series_mm.row(gauge)) {
      sum_mm += reading > 0 ? reading : 0.0F;
      wet += reading > 0 ? 1 : 0;
    }
    if (wet > 0) own_mm[gauge] = static_cast<float>(sum_mm / static_cast<double>(wet));
  });
  std::vector<float> typical_mm(own_mm.size());
  for (std::size_t gauge = 0; gauge < own_mm.size(); ++gauge) {
    // Take the median of the mean wet-step depths of this gauge and its nearest neighbours, so that one gauge in the
    // wrong unit has little effect.
    std::vector<float> around{own_mm[gauge]};
    for (const Neighbour& neighbour : neighbours.nearest(gauge, kSurroundingGauges)) {
      around.push_back(own_mm[neighbour.gauge]);
    }
    std::erase(around, 0.0F);
    typical_mm[gauge] = around.empty() ? 1 : quantile_of(around, 0.5);
  }
  return typical_mm;
}

}  // namespace isohyet
