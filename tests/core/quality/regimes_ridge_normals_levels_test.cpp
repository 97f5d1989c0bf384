#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/maps/isohyet_levels.h"
#include "isohyet/quality/check/regimes.h"
#include "isohyet/quality/fill/drifting_ridge.h"
#include "isohyet/quality/normals.h"

namespace isohyet {
namespace {

double cost_of_path(const std::vector<std::size_t>& path, const Matrix<float>& costs, double change) {
  double cost = (path.front() == 0 ? 0 : change / 2) + (path.back() == 0 ? 0 : change / 2);
  for (std::size_t row = 0; row < path.size(); ++row) {
    cost += costs(row, path[row]) + (row > 0 && path[row] != path[row - 1] ? change : 0);
  }
  return cost;
}

TEST(Regimes, CostAsLittleAsTheBestOfAllPaths) {
  constexpr std::size_t kRows = 6;
  constexpr std::size_t kPaths = 729;
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    Matrix<float> costs(kRows, 3);
    for (float& cost : costs.values()) cost = static_cast<float>(random.uniform(0, 4));
    const double change = random.uniform(0, 3);
    std::vector<std::size_t> path(kRows);
    double least = 1e9;
    for (std::size_t code = 0; code < kPaths; ++code) {
      for (std::size_t row = 0, rest = code; row < kRows; ++row, rest /= 3) path[row] = rest % 3;
      least = std::min(least, cost_of_path(path, costs, change));
    }
    std::ranges::fill(path, 0);
    for (const Regime& regime : unsound_regimes(costs, all_indices(kRows), kRows, change)) {
      std::fill_n(&path[regime.steps.first], regime.steps.size(), regime.state);
    }
    EXPECT_NEAR(cost_of_path(path, costs, change), least, 1e-5);
  }
}

TEST(DriftingRidge, WithOneTermIsTheWeightedFormula) {
  constexpr std::size_t kSteps = 83;
  Random random(2);
  Matrix<float> terms(kSteps, 1);
  std::vector<float> targets;
  std::vector<float> weights;
  const Periods periods(kSteps, 10);
  double xx = 0;
  double xy = 0;
  double yy = 0;
  double near_xx = 0;
  double near_xy = 0;
  for (std::size_t step = 0, period = 0; step < kSteps; ++step) {
    if (step == periods.first_step(period + 1)) ++period;
    const double x = terms(step, 0) = static_cast<float>(random.normal());
    const double y = targets.emplace_back(static_cast<float>(x * static_cast<double>(period) + random.normal()));
    const double weight = weights.emplace_back(static_cast<float>(random.uniform(0.5, 2)));
    const double nearness = std::pow(0.72, std::abs(static_cast<double>(period) - 2));
    xx += weight * x * x;
    xy += weight * x * y;
    yy += weight * y * y;
    near_xx += nearness * weight * x * x;
    near_xy += nearness * weight * x * y;
  }
  const double step_penalty = 3 * yy / kSteps;
  const double overall = xy / (xx + 0.5 * step_penalty);
  const DriftingRidge ridge(terms, targets, weights, std::vector{3.0}, periods);
  EXPECT_NEAR(ridge.coefficients({.overall = 0.5, .drift = 0.2})(2, 0),
              (near_xy + 0.2 * step_penalty * overall) / (near_xx + 0.2 * step_penalty), 1e-3);
}

TEST(Normals, AreNotMisledByAGaugeThatRanOnlyInWetYears) {
  constexpr std::size_t kMonths = 1'200;
  TimeAxis time{.length = {.months = 1}};
  Matrix<float> series_mm(3, kMonths);
  for (std::size_t step = 0; step < kMonths; ++step) {
    time.starts.push_back(make_time(1900 + static_cast<int>(step / 12), step % 12 + 1));
    const bool is_wet_era = step >= kMonths / 2;
    series_mm(0, step) = is_wet_era ? 90 : 30;
    series_mm(1, step) = 2 * series_mm(0, step);
    series_mm(2, step) = is_wet_era ? series_mm(0, step) / 2 : kNoReading;
  }
  const std::vector<Site> gauges{{"a", {10, 45}}, {"b", {10.1, 45}}, {"c", {10, 45.1}}};
  Progress progress;
  const Normals normals(series_mm, time, Neighbours(Network(gauges, Crs::wgs84())), progress);
  EXPECT_NEAR(normals.mean_mm(1) / normals.mean_mm(0), 2, 0.02);
  EXPECT_NEAR(normals.mean_mm(2) / normals.mean_mm(0), 0.5, 0.01);
}

TEST(IsohyetLevels, AreRoundAndFewAndEncloseTheRange) {
  Random random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const double low = random.uniform(0, 2'000);
    const double high = low + std::pow(10, random.uniform(0, 4));
    const double interval = round_interval_mm(low, high);
    const double digit = interval / std::pow(10, std::floor(std::log10(interval) + 1e-9));
    EXPECT_LT(std::abs((digit - 1) * (digit - 2) * (digit - 5)), 1e-6);
    const std::vector<double> edges = edges_by_interval(low, high, interval);
    EXPECT_TRUE(edges[0] <= low && low < edges[1] && edges[edges.size() - 2] < high && high <= edges.back());
    EXPECT_TRUE(edges.size() - 2 >= 4 && edges.size() - 2 <= 12) << edges.size();
  }
}

}  // namespace
}  // namespace isohyet
