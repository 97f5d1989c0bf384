#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "isohyet/base/errors.h"
#include "isohyet/base/random.h"
#include "isohyet/extremes/design_rainfall.h"

namespace isohyet {
namespace {

TEST(Extremes, LMomentsEqualTheirDefinitionOverAllPairsAndTriples) {
  const std::vector<double> sorted{3, 4.5, 9, 11, 12, 30, 41};
  double pairs = 0;
  double triples = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    for (std::size_t j = i + 1; j < sorted.size(); ++j) {
      pairs += (sorted[j] - sorted[i]) / 2 / 21;
      for (std::size_t k = j + 1; k < sorted.size(); ++k) triples += (sorted[k] - 2 * sorted[j] + sorted[i]) / 3 / 35;
    }
  }
  const LMoments found = sample_l_moments(sorted);
  EXPECT_NEAR(found.scale, pairs, 1e-12);
  EXPECT_NEAR(found.skewness, triples / pairs, 1e-12);
}

TEST(Extremes, AFitReturnsTheDistributionThatHasThoseLMoments) {
  for (const double k : {-0.3, -0.1, 0.2}) {
    // Hosking (1990), table 1, for a location of 30 and a scale of 10.
    const double gamma = std::tgamma(1 + k);
    const double halves = 1 - std::pow(2, -k);
    const Gev fit = fit_distribution(Distribution::kGev, {30 + 10 * (1 - gamma) / k, 10 * halves * gamma / k,
                                                          2 * (1 - std::pow(3, -k)) / halves - 3});
    EXPECT_NEAR(fit.shape, k, 1e-3);
    EXPECT_NEAR(fit.quantile(reduced_variate(100)), 30 + 10 * (1 - std::pow(-std::log(0.99), k)) / k, 0.1);
  }
  const Gev gumbel = fit_distribution(Distribution::kGumbel, {30 + 10 * std::numbers::egamma, 10 * std::numbers::ln2});
  EXPECT_NEAR(gumbel.location, 30, 1e-9);
  EXPECT_NEAR(gumbel.scale, 10, 1e-9);
}

TEST(Extremes, ANegativeLastValueStaysInTheLastYear) {
  TimeAxis time{.length = {.seconds = 86'400}};
  for (Time day = make_time(1990); day < make_time(1991); day += std::chrono::days(1)) time.starts.push_back(day);
  std::vector<double> rain_mm(time.size());
  rain_mm[100] = 7;
  rain_mm.back() = -1;
  const std::vector<YearOfMaxima> years = AnnualMaxima(time, {}).of(rain_mm, parse_durations("2d", time.length));
  ASSERT_EQ(years.size(), 1U);
  EXPECT_EQ(years[0].maxima[0].depth_mm, 7);
}

TEST(Extremes, MaximaEqualASearchOfEveryWindowAndDepthsRiseWithDuration) {
  TimeAxis time{.length = {.seconds = 86'400}};
  for (Time day = make_time(1990); day < make_time(2005); day += std::chrono::days(1)) time.starts.push_back(day);
  Random random(3);
  Matrix<double> rain_mm(time.size(), 1);
  // January and December are dry, so that no storm lies across two years.
  for (std::size_t day = 0; day < time.size(); ++day)
    rain_mm(day, 0) = month_of(time.starts[day]) % 11 == 1 ? 0 : std::pow(std::max(0.0, 2 * random.normal()), 2);
  const DesignOptions options{.durations = parse_durations("3d,1d", time.length), .return_periods_years = {2, 100}};
  Progress quiet;
  const std::vector<std::string> names{"a"};
  const DesignRainfall found = design_rainfall(time, names, rain_mm, options, quiet).front();

  std::vector<double> wettest(15);
  for (std::size_t day = 0; day + 3 <= time.size(); ++day) {
    double& of_year = wettest[static_cast<std::size_t>(year_of(time.starts[day]) - 1990)];
    of_year = std::max(of_year, rain_mm(day, 0) + rain_mm(day + 1, 0) + rain_mm(day + 2, 0));
  }
  ASSERT_EQ(found.years.size(), wettest.size());
  for (std::size_t year = 0; year < wettest.size(); ++year)
    EXPECT_NEAR(found.years[year].maxima[1].depth_mm, wettest[year], 1e-9);
  EXPECT_GE(found.curves[1].depths[1].depth_mm, found.curves[0].depths[1].depth_mm);
  EXPECT_THROW(parse_durations("6h", time.length), InputError);
}

}  // namespace
}  // namespace isohyet
