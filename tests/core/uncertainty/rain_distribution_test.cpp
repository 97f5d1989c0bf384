#include "isohyet/uncertainty/rain_distribution.h"

#include <gtest/gtest.h>

#include <cmath>

#include "isohyet/base/random.h"
#include "isohyet/uncertainty/error_model.h"

namespace isohyet {
namespace {

TEST(RainFamily, HasTheMomentsThatWereAskedFor) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const RainFamily family(random.uniform(1.2, 2.2), random.uniform(1.1, 1.7), random.uniform(-0.3, 0.3));
    const double mean_mm = std::exp(random.uniform(-2, 5));
    const double deviation_mm = mean_mm * std::exp(random.uniform(-8, 1.5));
    const RainDistribution distribution = family.with_moments({mean_mm, deviation_mm});
    double mean = 0;
    double variance = 0;
    double with_score = 0;
    for (int node = -600; node < 600; ++node) {
      const double probability = normal_probability((node + 1) / 100.0) - normal_probability(node / 100.0);
      const double depth = family.depth_mm(distribution, (node + 0.5) / 100);
      mean += probability * depth;
      variance += probability * (depth - mean_mm) * (depth - mean_mm);
      with_score += probability * (depth - mean_mm) * (node + 0.5) / 100;
    }
    EXPECT_NEAR(mean / mean_mm, 1, 0.02);
    EXPECT_NEAR(std::sqrt(variance) / deviation_mm, 1, 0.03);
    EXPECT_NEAR(family.linear_share({mean_mm, deviation_mm}), with_score * with_score / variance, 0.01);
  }
}

TEST(RainFamily, TheInverseAgreesWithTheFormula) {
  const RainFamily family(1.7, 1.4, 0.1);
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const RainDistribution distribution = family.with_moments({10, std::exp(random.uniform(-2, 3))});
    const double score = random.uniform(-4, 4);
    const double depth_mm = family.depth_mm(distribution, score);
    if (depth_mm == 0) continue;
    EXPECT_NEAR(family.normal_score(distribution, depth_mm), score, 1e-6);
  }
}

TEST(ErrorModel, TheVectorKernelAgreesWithTheFormula) {
  const ErrorModel model({-0.4, 0.35, 0.1}, {.resolution_mm = 0.2});
  Random random(3);
  std::vector<RainMoments> places{{7, 0}};
  while (places.size() < kTileSize)
    places.push_back({std::exp(random.uniform(-3, 5)), std::exp(random.uniform(-6, 3))});
  std::vector<float> scores(20 * kTileSize);
  for (float& score : scores) score = static_cast<float>(random.uniform(-5, 5));
  std::vector<float> depths_mm = scores;
  model.to_depths(places, depths_mm);
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const double expected_mm = model.depth_mm(model.family().with_moments(places[i % kTileSize]), scores[i]);
    EXPECT_NEAR(depths_mm[i], expected_mm, 1e-4 * (expected_mm + places[i % kTileSize].mean_mm));
  }
}

TEST(NormalQuantile, MatchesATable) {
  EXPECT_NEAR(normal_quantile(0.5), 0, 1e-12);
  EXPECT_NEAR(normal_quantile(0.95), 1.644854, 1e-6);
  EXPECT_NEAR(normal_quantile(0.001), -3.090232, 1e-6);
}

}  // namespace
}  // namespace isohyet
