#include "isohyet/space/averaged_terrain.h"

#include <gtest/gtest.h>

namespace isohyet {
namespace {

/// A slope of 1 in 10 in cells of 100 m, with no data west of x = 0. Its fast path serves only east of x = 5,000.
class SlopeWithEdge : public Terrain {
 public:
  using Terrain::heights_m;
  const Crs& crs() const override { return crs_; }
  double cell_size_m() const override { return 100; }
  std::vector<double> heights_m(std::span<const Point> points) const override {
    std::vector<double> heights;
    for (const Point& point : points) heights.push_back(point.x < 0 ? kMissing : point.x / 10);
    return heights;
  }
  std::vector<double> quick_means_m(std::span<const Point> centres, std::span<const Point> /*spacings*/,
                                    int /*across*/) const override {
    std::vector<double> means;
    for (const Point& centre : centres) means.push_back(centre.x > 5000 ? centre.x / 10 : kMissing);
    return means;
  }

 private:
  Crs crs_ = Crs::parse("EPSG:32632");
};

TEST(AveragedTerrain, SamplesTheCellsThatTheFastPathLeavesOut) {
  const SlopeWithEdge ground;
  const std::vector<Point> centres{{6000, 0}, {2000, 0}, {-50, 0}, {7000, 0}, {50, 0}};
  const std::vector<double> heights = AveragedTerrain(ground, 500).cell_heights_m(centres, 0);
  EXPECT_NEAR(heights[0], 600, 1e-9);
  EXPECT_NEAR(heights[1], 200, 1e-9);
  EXPECT_TRUE(is_missing(heights[2]));
  EXPECT_NEAR(heights[3], 700, 1e-9);
  // The two columns of samples that have no data take the height of the centre.
  EXPECT_NEAR(heights[4], (5 + 5 + 5 + 15 + 25) / 5.0, 1e-9);
}

}  // namespace
}  // namespace isohyet
