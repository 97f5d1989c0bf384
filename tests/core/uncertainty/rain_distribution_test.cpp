#include "isohyet/uncertainty/rain_distribution.h"

#include <gtest/gtest.h>

#include <cmath>

#include "isohyet/base/random.h"

namespace isohyet {
namespace {

TEST(RainFamily, HasTheMomentsThatWereAskedFor) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const RainFamily family(random.uniform(1.2, 2.2), random.uniform(1.1, 1.7), random.uniform(-0.3, 0.3));
    const double mean_mm = std::exp(random.uniform(-2, 5));
    const double deviation_mm = mean_mm * std::exp(random.uniform(-8, 1.5));
    const RainDistribution distribution = family.with_moments(mean_mm, deviation_mm);
    double mean = 0;
    double variance = 0;
    for (int node = -600; node < 600; ++node) {
      const double probability = normal_probability((node + 1) / 100.0) - normal_probability(node / 100.0);
      const double depth = family.depth_mm(distribution, (node + 0.5) / 100);
      mean += probability * depth;
      variance += probability * (depth - mean_mm) * (depth - mean_mm);
    }
    EXPECT_NEAR(mean / mean_mm, 1, 0.02);
    EXPECT_NEAR(std::sqrt(variance) / deviation_mm, 1, 0.03);
  }
}

TEST(RainFamily, TheTablesAndTheInverseAgreeWithTheFormula) {
  const RainFamily family(1.7, 1.4, 0.1);
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const RainDistribution distribution = family.with_moments(10, std::exp(random.uniform(-2, 3)));
    const double score = random.uniform(-4, 4);
    const double depth_mm = family.depth_mm(distribution, score);
    auto value = static_cast<float>(score);
    family.to_depths(distribution, {&value, 1});
    EXPECT_NEAR(value, depth_mm, 0.002 * (depth_mm + 10));
    EXPECT_EQ(value == 0, depth_mm == 0);
    if (depth_mm == 0) continue;
    EXPECT_NEAR(family.normal_score(distribution, depth_mm), score, 1e-6);
  }
}

TEST(NormalQuantile, MatchesATable) {
  EXPECT_NEAR(normal_quantile(0.5), 0, 1e-12);
  EXPECT_NEAR(normal_quantile(0.95), 1.644854, 1e-6);
  EXPECT_NEAR(normal_quantile(0.001), -3.090232, 1e-6);
}

}  // namespace
}  // namespace isohyet
