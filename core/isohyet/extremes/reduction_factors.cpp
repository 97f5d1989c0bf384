#include "isohyet/extremes/reduction_factors.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/parallel.h"
#include "isohyet/records/sampling.h"

namespace isohyet {
namespace {

struct GaugePair {
  std::size_t first = 0;
  std::size_t second = 0;
  double distance_m = 0;
  double years = 0;
  std::vector<double> correlations;  ///< the correlation of the two gauges' extremes, for each storm duration
};

/// The pairs of gauges whose annual maxima are compared to estimate the spatial correlation of extremes. Each of a
/// sample of gauges is paired with its nearest neighbours, and with a few more distant ones.
std::vector<GaugePair> pairs_to_try(std::span<const DesignRainfall> designs, const Network& network) {
  constexpr std::size_t kMostGauges = 60;
  constexpr std::array<std::size_t, 8> kRanks{1, 2, 3, 4, 6, 9, 14, 22};
  std::vector<std::size_t> usable;
  for (std::size_t gauge = 0; gauge < designs.size(); ++gauge) {
    if (designs[gauge].is_typical_of_region()) usable.push_back(gauge);
  }
  std::vector<GaugePair> pairs;
  for (const std::size_t gauge : spread_sample(usable, kMostGauges)) {
    std::vector<std::size_t> others = usable;
    std::ranges::stable_sort(others, {},
                             [&](std::size_t other) { return other == gauge ? -1 : network.distance_m(gauge, other); });
    for (const std::size_t rank : kRanks) {
      if (rank < others.size()) pairs.push_back({gauge, others[rank], network.distance_m(gauge, others[rank])});
    }
  }
  return pairs;
}

/// Counts the years that a pair of gauges share, and sets the correlation of their extreme rain for each duration.
/// `of_mean` holds the annual maxima of the mean of the pair's two series.
void compare_maxima(GaugePair& pair, std::span<const YearOfMaxima> of_mean, std::span<const DesignRainfall> designs,
                    const DesignOptions& options) {
  std::vector<double> areal_mm(options.durations.size());
  std::vector<double> point_mm(areal_mm.size());
  const std::vector<YearOfMaxima>& first = designs[pair.first].years;
  const std::vector<YearOfMaxima>& second = designs[pair.second].years;
  for (const YearOfMaxima& year : of_mean) {
    const auto one = std::ranges::find(first, year.name, &YearOfMaxima::name);
    const auto other = std::ranges::find(second, year.name, &YearOfMaxima::name);
    // Skip years in which the two gauges' gaps differ much: a storm that one missed would look like a local storm.
    constexpr double kMostUnshared = 0.02;
    if (one == first.end() || other == second.end() ||
        std::max(one->coverage, other->coverage) > year.coverage + kMostUnshared)
      continue;
    ++pair.years;
    for (std::size_t i = 0; i < areal_mm.size(); ++i) {
      areal_mm[i] += year.maxima[i].depth_mm;
      point_mm[i] += (one->maxima[i].depth_mm + other->maxima[i].depth_mm) / 2;
    }
  }
  for (std::size_t i = 0; i < areal_mm.size(); ++i)
    pair.correlations.push_back(point_mm[i] > 0 ? 2 * std::pow(areal_mm[i] / point_mm[i], 2) - 1 : 1);
}

/// Fits the range and power of exp(-(distance / range)^power) to the gauge pairs' correlations by a least-squares grid
/// search. A penalty pulls the power toward its usual value, because a single pair cannot determine it.
ExtremeCorrelation best_correlation(std::span<const GaugePair> pairs, std::size_t duration) {
  constexpr double kUsualPower = 0.6;
  ExtremeCorrelation best;
  double least = std::numeric_limits<double>::infinity();
  for (int tenths = 4; tenths <= 10; ++tenths) {
    for (int rung = 0; rung < 200; ++rung) {
      const ExtremeCorrelation tried{500 * std::pow(1.06, rung), tenths / 10.0};
      double cost = std::pow(tried.power - kUsualPower, 2);
      for (const GaugePair& pair : pairs)
        cost += pair.years * std::pow(pair.correlations[duration] - tried.at(pair.distance_m), 2);
      if (cost >= least) continue;
      least = cost;
      best = tried;
    }
  }
  return best;
}

}  // namespace

double weiss_factor(std::size_t steps) { return 1 / (1 - 0.125 / static_cast<double>(steps)); }

double young_mcenroe_factor(std::size_t steps) { return 1 + 0.13 * std::pow(static_cast<double>(steps), -1.5); }

double leclerc_schaake_factor(double area_km2, double hours) {
  constexpr double kKm2InASquareMile = 2.589988;
  return 1 + std::exp(-1.1 * std::pow(hours, 0.25)) * std::expm1(-0.01 * area_km2 / kKm2InASquareMile);
}

double ExtremeCorrelation::at(double distance_m) const { return std::exp(-std::pow(distance_m / range_m, power)); }

double ExtremeCorrelation::areal_factor(std::span<const Location> places, const Space& space) const {
  double sum = 0;
  for (const Location& one : places) {
    for (const Location& other : places) sum += at(space.distance_m(one, other));
  }
  return std::sqrt(sum) / static_cast<double>(places.size());
}

std::vector<ExtremeCorrelation> fit_extreme_correlations(const TimeAxis& time, const Matrix<double>& rain_mm,
                                                         std::span<const DesignRainfall> designs,
                                                         const Network& network, const DesignOptions& options) {
  constexpr double kLeastSharedYears = 5;
  const AnnualMaxima annual_maxima(time, options.calendar);
  std::vector<GaugePair> pairs = pairs_to_try(designs, network);
  parallel_for(pairs.size(), [&](std::size_t i) {
    std::vector<double> mean_mm(time.size());
    for (std::size_t step = 0; step < mean_mm.size(); ++step)
      mean_mm[step] = (rain_mm(step, pairs[i].first) + rain_mm(step, pairs[i].second)) / 2;
    compare_maxima(pairs[i], annual_maxima.of(mean_mm, options.durations), designs, options);
  });
  std::erase_if(pairs, [](const GaugePair& pair) { return pair.years < kLeastSharedYears || pair.distance_m == 0; });
  std::vector<ExtremeCorrelation> found(pairs.empty() ? 0 : options.durations.size());
  parallel_for(found.size(), [&](std::size_t duration) { found[duration] = best_correlation(pairs, duration); });
  return found;
}

}  // namespace isohyet
