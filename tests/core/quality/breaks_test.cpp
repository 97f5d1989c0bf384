#include "isohyet/quality/check/breaks.h"

#include <gtest/gtest.h>

#include "isohyet/base/random.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

std::vector<double> white_noise(std::size_t count, Random& random) {
  std::vector<double> values(count);
  for (double& value : values) value = random.normal();
  return values;
}

TEST(Snht, IsAlexanderssonsStatisticWrittenOut) {
  Random random(2);
  std::vector<double> values = white_noise(30, random);
  for (std::size_t i = 12; i < values.size(); ++i) values[i] += 3;
  const double mean = mean_of(values);
  double variance = 0;
  for (const double value : values) variance += (value - mean) * (value - mean) / 29;
  const double before = mean_of(std::span(values).first(12)) - mean;
  const double after = mean_of(std::span(values).subspan(12)) - mean;
  const HomogeneityTest test = snht(values);
  EXPECT_EQ(test.split, 12U);
  EXPECT_NEAR(test.statistic, (12 * before * before + 18 * after * after) / variance, 1e-9);
  EXPECT_LT(test.p_value, 0.001);
}

TEST(Snht, RejectsOneHomogeneousSeriesInTwentyNearThePublishedCriticalValue) {
  // Khaliq and Ouarda (2007), for 20 values at the 5% level.
  constexpr double kCritical = 7.089;
  Random random(1);
  int rejected = 0;
  int disputed = 0;
  for (int series = 0; series < 1000; ++series) {
    const HomogeneityTest test = snht(white_noise(20, random));
    rejected += test.p_value <= 0.05 ? 1 : 0;
    disputed += (test.p_value <= 0.05) != (test.statistic > kCritical) ? 1 : 0;
  }
  EXPECT_NEAR(rejected, 50, 15);
  EXPECT_LT(disputed, 15);
}

}  // namespace
}  // namespace isohyet
