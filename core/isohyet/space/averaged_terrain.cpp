#include "isohyet/space/averaged_terrain.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isohyet {
namespace {

/// A regular lattice of `across` x `across` sample points, whose mean height approximates the mean over a square.
struct SampleLattice {
  SampleLattice(const Terrain& sampled, double square_side_m)
      : terrain(sampled),
        side_m(square_side_m),
        across(static_cast<int>(std::min<double>(kMostSamplesPerSide, std::round(side_m / terrain.cell_size_m())))) {}

  /// The x and y spacing of the DEM's sample points around each centre, in the unit of the terrain's CRS.
  std::vector<Point> spacings_at(std::span<const Point> centres) const {
    const Crs& crs = terrain.crs();
    const double spacing = side_m / across / crs.metres_per_unit();
    const double radians_per_unit = crs.geographic() ? crs.degrees_per_unit() * std::numbers::pi / 180 : 0;
    std::vector<Point> spacings(centres.size(), {spacing, spacing});
    for (std::size_t i = 0; i < centres.size() && radians_per_unit > 0; ++i)
      spacings[i].x /= std::max(0.05, std::cos(radians_per_unit * centres[i].y));
    return spacings;
  }

  /// The mean height of a square lattice of DEM samples around each centre. `heights` are the heights at the centres,
  /// which replace any sample that has no data.
  std::vector<double> means_about(std::span<const Point> centres, std::span<const double> heights) const {
    std::vector<double> means(centres.size(), kMissing);
    std::vector<std::size_t> known;
    for (std::size_t i = 0; i < centres.size(); ++i) {
      if (is_missing(heights[i])) continue;
      known.push_back(i);
      means[i] = 0;
    }
    const std::vector<Point> spacings = spacings_at(centres);
    std::vector<Point> samples(known.size());
    for (int sample = 0; sample < across * across && !known.empty(); ++sample) {
      const int row = sample / across;
      const Point steps{sample % across - (across - 1) / 2.0, row - (across - 1) / 2.0};
      std::ranges::transform(known, samples.begin(), [&](std::size_t i) {
        return Point{centres[i].x + steps.x * spacings[i].x, centres[i].y + steps.y * spacings[i].y};
      });
      const std::vector<double> found = terrain.heights_m(samples);
      for (std::size_t k = 0; k < known.size(); ++k)
        means[known[k]] += (is_missing(found[k]) ? heights[known[k]] : found[k]) / (across * across);
    }
    return means;
  }

  const Terrain& terrain;
  double side_m;
  int across;
};

}  // namespace

// Heights are averaged over squares of `side_m`, from a copy of the DEM coarsened to half that size, and at most to 500
// m. Squares of 1 km or more thus all share one copy, so a fine DEM is read only once.
AveragedTerrain::AveragedTerrain(const Terrain& ground, double side_m, bool keeps_true_ground)
    : ground_(ground),
      coarse_(ground.coarsened(std::min(side_m, 1000.0) / 2)),
      side_m_(side_m),
      keeps_true_ground_(keeps_true_ground) {}

std::vector<double> AveragedTerrain::cell_heights_m(std::span<const Point> centres, double side_m) const {
  const SampleLattice lattice(coarse_, std::max(side_m, side_m_));
  if (lattice.across < 2) return coarse_.heights_m(centres);
  std::vector<double> means = coarse_.quick_means_m(centres, lattice.spacings_at(centres), lattice.across);
  std::vector<Point> left;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    if (is_missing(means[i])) left.push_back(centres[i]);
  }
  if (left.empty()) return means;
  const std::vector<double> found = lattice.means_about(left, coarse_.heights_m(left));
  auto next = found.begin();
  for (double& mean : means) {
    if (is_missing(mean)) mean = *next++;
  }
  return means;
}

double AveragedTerrain::height_beside_m(Point point) const {
  const double height_m = coarse_.height_beside_m(point);
  const SampleLattice lattice(coarse_, side_m_);
  if (is_missing(height_m) || lattice.across < 2) return height_m;
  return lattice.means_about({&point, 1}, {&height_m, 1}).front();
}

void AveragedTerrain::give_heights(std::span<Site> sites, const Crs& sites_crs) const {
  const std::vector<double> heights = heights_m(sites, sites_crs);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!is_missing(heights[i])) sites[i].elevation_m = heights[i];
  }
}

}  // namespace isohyet
