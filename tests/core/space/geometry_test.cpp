#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <numbers>

#include "isohyet/base/random.h"
#include "isohyet/space/coverage.h"
#include "isohyet/space/overlay.h"
#include "isohyet/space/space.h"
#include "isohyet/space/voronoi.h"

namespace isohyet {
namespace {

Ring star(Random& random, double least_radius, double most_radius) {
  Ring ring;
  for (int corner = 0; corner < 11; ++corner) {
    const double angle = 2 * std::numbers::pi * corner / 11;
    const double radius = random.uniform(least_radius, most_radius);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  ring.push_back(ring.front());
  return ring;
}

Shape holed_star(Random& random) { return {{star(random, 400, 1000), star(random, 50, 300)}}; }

TEST(Coverage, IsTheAreaThatGeosFindsInEachCell) {
  EXPECT_TRUE(rc::check([](std::uint32_t seed) {
    Random random(seed);
    const Shape shape = holed_star(random);
    const Grid grid = Grid::aligned(Crs::parse("EPSG:32632"), bounds(shape), random.uniform(300, 2500));
    const Matrix<double> shares = coverage(shape, grid, grid.all());
    for (std::size_t cell = 0; cell < shares.values().size(); ++cell) {
      const Point centre = grid.centre_of(cell % grid.columns, cell / grid.columns);
      const double half = grid.cell.x / 2;
      const Shape square = rectangle({centre.x - half, centre.x + half, centre.y - half, centre.y + half});
      RC_ASSERT(std::abs(shares.values()[cell] - area(intersection(shape, square)) / area(square)) < 1e-9);
    }
  }));
}

TEST(VoronoiCells, HoldWhatIsNearestAndAddUpToTheShape) {
  EXPECT_TRUE(rc::check([](std::uint32_t seed) {
    Random random(seed);
    const Shape shape = holed_star(random);
    std::vector<Point> sites(1 + random.index(12));
    // Whole steps make collinear and coincident sites common.
    for (Point& site : sites)
      site = {700.0 * std::floor(random.uniform(-2, 3)), 700.0 * std::floor(random.uniform(-2, 3))};
    VoronoiCells zones(shape, sites);
    for (int round = 0; round < 3; ++round) {
      std::vector<std::uint8_t> reported(sites.size(), 1);
      for (std::size_t i = 1; i < sites.size(); ++i) reported[i] = random.uniform() < 0.7 ? 1 : 0;
      double total = 0;
      for (const VoronoiCells::Cell& cell : zones.cells(reported)) {
        total += cell.share;
        RC_ASSERT(std::abs(cell.area - area(intersection(shape, {{cell.outline}}))) < 1e-3);
        const Point inside = centroid({{cell.outline}});
        const auto distance = [&](std::size_t i) { return std::hypot(sites[i].x - inside.x, sites[i].y - inside.y); };
        for (std::size_t i = 0; i < sites.size(); ++i)
          RC_ASSERT(reported[i] == 0 || distance(i) >= distance(cell.site));
      }
      RC_ASSERT(std::abs(total - 1) < 1e-12);
    }
  }));
}

double distance_between(Point a, Point b, const std::string& crs) {
  const std::vector<Site> sites{{"a", a}, {"b", b}};
  const Space space(sites, Crs::parse(crs));
  const std::vector<Location> located = space.locate(sites, Crs::parse(crs));
  return space.distance_m(located[0], located[1]);
}

TEST(Space, MeasuresTrueMetresInAnyCrs) {
  // Degrees of the WGS 84 ellipsoid: along the equator, and along the meridian at 45 north.
  EXPECT_NEAR(distance_between({179.5, 0}, {-179.5, 0}, "EPSG:4326"), 111'319.5, 1);
  EXPECT_NEAR(distance_between({10, 44.5}, {10, 45.5}, "EPSG:4326"), 111'131.8, 1);
  // From the equator to the pole.
  EXPECT_NEAR(distance_between({0, 0}, {0, 90}, "EPSG:4326"), 10'001'965.7, 10'000);
  // Web Mercator doubles lengths at 60 north, where a degree of longitude is 55,800 m.
  EXPECT_NEAR(distance_between({0, 8'399'737.9}, {111'319.5, 8'399'737.9}, "EPSG:3857"), 55'800, 5);
  EXPECT_DOUBLE_EQ(distance_between({500'000, 5e6}, {503'000, 5'004'000}, "EPSG:32632"), 5000);
  // Colorado Central is in US survey feet.
  EXPECT_NEAR(distance_between({3e6, 1.5e6}, {3'003'937, 1.5e6}, "EPSG:2232"), 1200, 1e-6);
}

}  // namespace
}  // namespace isohyet
