#include "isohyet/calibration/variogram/experimental.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/base/parallel.h"
#include "isohyet/kernels/inverse.h"
#include "isohyet/kernels/matrix_product.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

constexpr std::size_t kMostGauges = 2000;
constexpr std::size_t kMostReadings = 10'000'000;
constexpr std::size_t kMostPairSteps = 5'000'000'000;

/// Subtracts the mean from the readings and, if heights are given, also their least-squares linear trend with height.
void remove_trend(std::span<double> readings, std::span<const double> heights_m) {
  const double mean = mean_of(readings);
  for (double& reading : readings) reading -= mean;
  if (heights_m.empty()) return;
  std::vector<double> rises(heights_m.begin(), heights_m.end());
  for (std::size_t i = 0; i < rises.size(); ++i) rises[i] = is_missing(readings[i]) ? kMissing : rises[i];
  const double mean_height = mean_of(rises);
  double moment = 0;
  double spread = 0;
  for (std::size_t i = 0; i < rises.size(); ++i) {
    rises[i] = is_missing(rises[i]) ? 0 : rises[i] - mean_height;
    moment += is_missing(readings[i]) ? 0 : rises[i] * readings[i];
    spread += rises[i] * rises[i];
  }
  for (std::size_t i = 0; spread > 0.5 && i < rises.size(); ++i) readings[i] -= rises[i] * moment / spread;
}

/// For each pair of gauges, the number of time steps at which both reported and the sum of half their squared
/// differences. All pairs are computed at once, with three matrix products.
class PairSums {
 public:
  PairSums(const Matrix<double>& values, Progress& progress) : count_(values.columns()) {
    std::array<Matrix<double>, 3> columns{values, values, values};
    for (std::size_t i = 0; i < values.values().size(); ++i) {
      const bool is_there = !is_missing(values.values()[i]);
      const double value = is_there ? values.values()[i] : 0;
      columns[0].values()[i] = is_there ? 1 : 0;
      columns[1].values()[i] = value;
      columns[2].values()[i] = value * value;
    }
    constexpr std::size_t kRowsAtOnce = 48;
    const std::size_t jobs = (count_ + kRowsAtOnce - 1) / kRowsAtOnce;
    ProgressCounter counter(progress, 3 * jobs);
    for (std::size_t kind = 0; kind < 3; ++kind) {
      const Matrix<double> left = transposed(columns[kind]);
      const Matrix<double>& right = columns[kind % 2];
      sums_[kind] = Matrix<double>(count_, count_);
      parallel_for(jobs, [&](std::size_t job) {
        const std::size_t first = job * kRowsAtOnce;
        multiply({&left(first, 0), left.columns()}, {right.data(), count_}, {&sums_[kind](first, 0), count_},
                 {std::min(kRowsAtOnce, count_ - first), values.rows(), count_});
        counter.add();
      });
    }
  }

  double steps(std::size_t a, std::size_t b) const { return sums_[0](a, b); }
  double half_squared_differences(std::size_t a, std::size_t b) const {
    return std::max(0.0, (sums_[2](a, b) + sums_[2](b, a)) / 2 - sums_[1](a, b));
  }

 private:
  std::size_t count_;
  std::array<Matrix<double>, 3> sums_;
};

double default_cutoff_m(const Network& network) {
  constexpr std::size_t kFewGauges = 20;
  const Box box = bounds(network.locations());
  return std::hypot(box.width(), box.height()) / (network.size() < kFewGauges ? 0.99 : 3);
}

std::size_t sector_between(const Location& a, const Location& b, std::size_t sectors) {
  const double half_turns = std::atan2(b.x - a.x, b.y - a.y) / std::numbers::pi + 2;
  return static_cast<std::size_t>(std::lround(half_turns * static_cast<double>(sectors))) % sectors;
}

}  // namespace

ExperimentalVariogram experimental_variogram(const Records& records, const LagOptions& options, Progress& progress) {
  const auto network = std::make_shared<Network>(records.gauges, records.crs);
  if (options.drift) Recipe{network}.require_heights("A drift with height");
  const std::vector<std::size_t> gauges = spread_sample(all_indices(network->size()), kMostGauges);
  const std::vector<std::size_t> all_steps = varying_steps(records.rain_mm, 2);
  const std::vector<std::size_t> steps =
      spread_sample(all_steps, std::min(kMostPairSteps / gauges.size(), kMostReadings) / gauges.size());
  ExperimentalVariogram result{.cutoff_m = options.cutoff_m.value_or(default_cutoff_m(*network)),
                               .steps = steps.size(),
                               .is_relative = records.time.size() > 1,
                               .is_sampled = gauges.size() < network->size() || steps.size() < all_steps.size(),
                               .is_directional = options.directions > 1};
  if (steps.empty() || result.cutoff_m <= 0) return result;

  std::vector<double> heights_m;
  for (std::size_t i = 0; options.drift && i < gauges.size(); ++i)
    heights_m.push_back(records.gauges[gauges[i]].elevation_m);
  Matrix<double> values(steps.size(), gauges.size());
  for (std::size_t row = 0; row < steps.size(); ++row) {
    const double scale = result.is_relative ? 1 / std::sqrt(variance_of(records.rain_mm.row(steps[row]))) : 1;
    for (std::size_t i = 0; i < gauges.size(); ++i) values(row, i) = scale * records.rain_mm(steps[row], gauges[i]);
    remove_trend(values.row(row), heights_m);
  }

  const PairSums sums(values, progress);
  Matrix<LagClass> classes(options.directions, options.lags);
  for (std::size_t a = 0; a < gauges.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double distance_m = network->distance_m(gauges[a], gauges[b]);
      if (distance_m > result.cutoff_m) continue;
      // A distance exactly on the boundary between two lag classes belongs to the lower one.
      const double lag =
          std::max(1.0, std::ceil(distance_m / result.cutoff_m * static_cast<double>(options.lags) - 1e-9));
      LagClass& found =
          classes(sector_between(network->location(gauges[a]), network->location(gauges[b]), options.directions),
                  static_cast<std::size_t>(lag) - 1);
      found.distance_m += sums.steps(a, b) * distance_m;
      found.semivariance += sums.half_squared_differences(a, b);
      found.pairs += sums.steps(a, b);
    }
  }
  for (std::size_t sector = 0; sector < options.directions; ++sector) {
    for (const LagClass& sum : classes.row(sector)) {
      if (sum.pairs == 0) continue;
      result.classes.push_back({180.0 * static_cast<double>(sector) / static_cast<double>(options.directions),
                                sum.distance_m / sum.pairs, sum.semivariance / sum.pairs, sum.pairs});
    }
  }
  return result;
}

}  // namespace isohyet
