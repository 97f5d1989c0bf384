#pragma once

#include "isohyet/space/terrain.h"

namespace isohyet {

/// The mean height of a square about each point. Rain follows the broad shape of the land, not each gully.
class AveragedTerrain : public Terrain {
 public:
  /// `ground` must outlive this. With `shows_ground`, cells get their true height too, for elevation zones.
  AveragedTerrain(const Terrain& ground, double side_m, bool shows_ground = false);

  using Terrain::heights_m;
  const Crs& crs() const override { return ground_.crs(); }
  double cell_size_m() const override { return (shows_ground_ ? ground_ : coarse_).cell_size_m(); }
  std::vector<double> heights_m(std::span<const Point> points) const override { return cell_heights_m(points, 0); }
  /// Over the cell, if that is larger than the square.
  std::vector<double> cell_heights_m(std::span<const Point> centres, double side_m) const override;
  double height_beside_m(Point point) const override;
  const Terrain* true_ground() const override { return shows_ground_ ? &ground_ : nullptr; }

  /// Sites where it has no data keep their own height.
  void give_heights(std::span<Site> sites, const Crs& sites_crs) const;

 private:
  const Terrain& ground_;
  const Terrain& coarse_;
  double side_m_;
  bool shows_ground_;
};

}  // namespace isohyet
