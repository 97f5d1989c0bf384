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
  const auto count = static_cast<std::size_t>(across);
  std::vector<double> stretches;
  for (const Point& centre : centres) stretches.push_back(1 / std::max(0.05, std::cos(radians_per_unit * centre.y)));
  std::vector<double> means(centres.size());
  std::vector<Point> samples(centres.size());
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t column = 0; column < count; ++column) {
      const Point offset{spacing * (static_cast<double>(column) - (across - 1) / 2),
                         spacing * (static_cast<double>(row) - (across - 1) / 2)};
      for (std::size_t i = 0; i < centres.size(); ++i)
        samples[i] = {centres[i].x + stretches[i] * offset.x, centres[i].y + offset.y};
      const std::vector<double> found = coarse_.heights_m(samples);
      // A sample with no data counts as the centre does.
      for (std::size_t i = 0; i < centres.size(); ++i)
        means[i] += (is_missing(found[i]) ? heights[i] : found[i]) / (across * across);
    }
  }
  for (std::size_t i = 0; i < centres.size(); ++i) heights[i] = is_missing(heights[i]) ? kMissing : means[i];
  return heights;
}

void AveragedTerrain::give_heights(std::span<Site> sites, const Crs& sites_crs) const {
  const std::vector<double> heights = heights_m(sites, sites_crs);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!is_missing(heights[i])) sites[i].elevation_m = heights[i];
  }
}

}  // namespace isohyet
