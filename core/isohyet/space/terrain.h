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

  /// For a point that has no data: the height of the cells next to it, or kMissing. A DEM that was clipped to the
  /// catchments leaves a ragged rim of such points, often along ridges.
  virtual double height_beside_m(Point /*point*/) const { return kMissing; }

  /// The heights of square cells about the points. Only an AveragedTerrain takes their size into account.
  virtual std::vector<double> cell_heights_m(std::span<const Point> centres, double /*side_m*/) const {
    return heights_m(centres);
  }
  /// The mean of `across` x `across` heights about each point, `spacings` apart, where that is quicker to find than
  /// the heights one by one and all of them are known. Elsewhere kMissing.
  virtual std::vector<double> quick_means_m(std::span<const Point> centres, std::span<const Point> /*spacings*/,
                                            int /*across*/) const {
    return std::vector<double>(centres.size(), kMissing);
  }
  /// The same ground with its cells merged to about this size, or itself. It lives as long as this does.
  virtual const Terrain& coarsened(double /*cell_size_m*/) const { return *this; }
  /// The ground as it is, if this is an average of it and elevation zones need both; or else null.
  virtual const Terrain* true_ground() const { return nullptr; }

  std::vector<double> heights_m(std::span<const Site> sites, const Crs& sites_crs) const {
    std::vector<Point> points;
    for (const Site& site : sites) points.push_back(site.position);
    Transform(sites_crs, crs()).apply(points);
    return heights_m(points);
  }
};

}  // namespace isohyet
