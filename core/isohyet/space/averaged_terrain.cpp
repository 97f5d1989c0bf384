#include "isohyet/space/averaged_terrain.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isohyet {

// All sides from a kilometre up share one coarse copy, so a fine DEM is read once.
AveragedTerrain::AveragedTerrain(const Terrain& ground, double side_m, bool shows_ground)
    : ground_(ground),
      coarse_(ground.coarsened(std::min(side_m, 1000.0) / 2)),
      side_m_(side_m),
      shows_ground_(shows_ground) {}

std::vector<double> AveragedTerrain::cell_heights_m(std::span<const Point> centres, double side_m) const {
  return means_about(centres, coarse_.heights_m(centres), std::max(side_m, side_m_));
}

double AveragedTerrain::height_beside_m(Point point) const {
  const double height_m = coarse_.height_beside_m(point);
  return is_missing(height_m) ? height_m : means_about({&point, 1}, {height_m}, side_m_).front();
}

std::vector<double> AveragedTerrain::means_about(std::span<const Point> centres, std::vector<double> heights,
                                                 double side_m) const {
  constexpr double kMostSamplesAcross = 5;
  const double across = std::min(kMostSamplesAcross, std::round(side_m / coarse_.cell_size_m()));
  if (across < 2) return heights;

  const double spacing = side_m / across / crs().metres_per_unit();
  const double radians_per_unit = crs().geographic() ? crs().degrees_per_unit() * std::numbers::pi / 180 : 0;
  const auto count = static_cast<int>(across);
  std::vector<Point> spacings(centres.size(), {spacing, spacing});
  for (std::size_t i = 0; i < centres.size() && radians_per_unit > 0; ++i)
    spacings[i].x /= std::max(0.05, std::cos(radians_per_unit * centres[i].y));
  std::vector<double> means = coarse_.quick_means_m(centres, spacings, count);

  std::vector<std::size_t> left;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    if (is_missing(heights[i])) means[i] = kMissing;
    if (is_missing(heights[i]) || !is_missing(means[i])) continue;
    left.push_back(i);
    means[i] = 0;
  }
  std::vector<Point> samples(left.size());
  for (int sample = 0; sample < count * count && !left.empty(); ++sample) {
    const int row = sample / count;
    const Point steps{sample % count - (across - 1) / 2, row - (across - 1) / 2};
    std::ranges::transform(left, samples.begin(), [&](std::size_t i) {
      return Point{centres[i].x + steps.x * spacings[i].x, centres[i].y + steps.y * spacings[i].y};
    });
    const std::vector<double> found = coarse_.heights_m(samples);
    // A sample with no data counts as the centre does.
    for (std::size_t k = 0; k < left.size(); ++k)
      means[left[k]] += (is_missing(found[k]) ? heights[left[k]] : found[k]) / (across * across);
  }
  return means;
}

void AveragedTerrain::give_heights(std::span<Site> sites, const Crs& sites_crs) const {
  const std::vector<double> heights = heights_m(sites, sites_crs);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!is_missing(heights[i])) sites[i].elevation_m = heights[i];
  }
}

}  // namespace isohyet
