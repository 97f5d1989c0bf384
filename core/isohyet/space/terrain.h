#pragma once

#include <span>
#include <vector>

#include "isohyet/space/site.h"

namespace isohyet {

/// Heights of the ground, such as a DEM's. Safe to read from any thread.
class Terrain {
 public:
  virtual ~Terrain() = default;

  virtual const Crs& crs() const = 0;
  virtual double cell_size_m() const = 0;
  /// The height in metres at each point of `crs()`; kMissing where there is no data.
  virtual std::vector<double> heights_m(std::span<const Point> points) const = 0;

  /// A fallback height for a point that has no data, from the neighbouring cells; kMissing if they have none either. A
  /// DEM that was clipped to the catchments leaves such points along the boundary, often on ridges.
  virtual double height_beside_m(Point /*point*/) const { return kMissing; }

  /// The ground heights of square cells with the given centres and side. By default each is the height at the centre:
  /// only AveragedTerrain averages over the cell.
  virtual std::vector<double> cell_heights_m(std::span<const Point> centres, double /*side_m*/) const {
    return heights_m(centres);
  }
  /// An optional fast path: the mean of a lattice of `across` x `across` heights around each point, `spacings` apart. A
  /// result is kMissing if the fast path does not apply or a height is missing, and the caller must then sample the
  /// heights one by one.
  virtual std::vector<double> quick_means_m(std::span<const Point> centres, std::span<const Point> /*spacings*/,
                                            int /*across*/) const {
    return std::vector<double>(centres.size(), kMissing);
  }
  /// This terrain aggregated to cells of about `cell_size_m`, or this terrain itself if it cannot be coarsened. The
  /// result lives as long as this object.
  virtual const Terrain& coarsened(double /*cell_size_m*/) const { return *this; }
  /// The unsmoothed terrain, if this one is smoothed and elevation zones need the true heights too. Otherwise null.
  virtual const Terrain* true_ground() const { return nullptr; }

  std::vector<double> heights_m(std::span<const Site> sites, const Crs& sites_crs) const {
    std::vector<Point> points;
    for (const Site& site : sites) points.push_back(site.position);
    Transform(sites_crs, crs()).apply(points);
    return heights_m(points);
  }
};

}  // namespace isohyet
