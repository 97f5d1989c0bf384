#pragma once

#include "isohyet/space/terrain.h"

namespace isohyet {

/// The maximum number of height samples along each side of a square over which the terrain is averaged.
inline constexpr int kMostSamplesPerSide = 5;

/// A smoothed terrain, whose height at a point is the mean over a square centred on that point. Rainfall follows the
/// broad relief, not each gully.
class AveragedTerrain : public Terrain {
 public:
  /// `side_m` is the side of the averaging square, and `ground` must outlive this object. With `keeps_true_ground`,
  /// true_ground() also offers the unsmoothed heights, which elevation zones need.
  AveragedTerrain(const Terrain& ground, double side_m, bool keeps_true_ground = false);

  using Terrain::heights_m;
  const Crs& crs() const override { return ground_.crs(); }
  double cell_size_m() const override { return (keeps_true_ground_ ? ground_ : coarse_).cell_size_m(); }
  std::vector<double> heights_m(std::span<const Point> points) const override { return cell_heights_m(points, 0); }
  /// The mean height over a square around each centre. Its side is `side_m` or this terrain's own smoothing width,
  /// whichever is larger.
  std::vector<double> cell_heights_m(std::span<const Point> centres, double side_m) const override;
  double height_beside_m(Point point) const override;
  const Terrain* true_ground() const override { return keeps_true_ground_ ? &ground_ : nullptr; }

  /// Sets each site's elevation to the smoothed height. A site where the terrain has no data keeps its own elevation.
  void give_heights(std::span<Site> sites, const Crs& sites_crs) const;

 private:
  const Terrain& ground_;
  const Terrain& coarse_;
  double side_m_;
  bool keeps_true_ground_;
};

}  // namespace isohyet
