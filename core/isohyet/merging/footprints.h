#pragma once

#include <span>
#include <vector>

#include "isohyet/merging/grid_steps.h"
#include "isohyet/space/zone.h"

namespace isohyet {

/// For each place (a point, catchment or zone), the cells of a rain grid that give its value, with their weights.
class Footprints {
 public:
  struct Share {
    std::int32_t column;
    std::int32_t row;
    float weight;
  };

  /// The grid cells and weights that give the value at each point. If `side_m` is 1.5 grid cells or more, each point is
  /// averaged over a square of that side.
  static Footprints of_points(const Grid& grid, const Space& space, std::span<const Location> points,
                              double side_m = 0);
  /// The grid cells under each catchment. Each cell is weighted by the true area of the part that the catchment covers.
  static Footprints of_catchments(const Grid& grid, const CatchmentLayer& catchments);
  static Footprints of_zones(const Grid& grid, const Space& space, std::span<const Zone> zones);

  /// Appends the points or areas of `others`, with their cell weights. They must be on the same grid.
  void append(const Footprints& others);

  std::size_t size() const { return exact_.ends.size(); }
  /// The grid cells under a place (a point or an area). Their weights sum to the fraction of the place that lies inside
  /// the grid.
  std::span<const Share> exact(std::size_t place) const { return exact_.of(place); }
  /// The cells and weights that give a place's value when the grid is interpolated bilinearly between cell centres.
  std::span<const Share> bilinear(std::size_t place) const { return bilinear_.of(place); }
  /// The bounding box of all the places' cells, widened by `margin` cells. Empty if there are no cells.
  CellBox box(std::ptrdiff_t margin) const;

 private:
  struct Lists {
    std::span<const Share> of(std::size_t place) const;
    /// Ends the list of grid cells for the point or area being added: merges entries for the same cell, and divides the
    /// weights by `total`.
    void end_place(double total);
    void append(const Lists& others);

    std::vector<Share> shares;
    std::vector<std::size_t> ends;
  };

  explicit Footprints(const Grid& grid);
  /// Converts a point from the grid's CRS to fractional column and row numbers.
  Point in_cells(Point point);
  bool holds(double column, double row) const;
  void add_point(Point at, double weight);
  double add_square(Point centre, Point half);
  double add_polygon(const Polygon& polygon, const Transform* to_wgs84);
  void end_place(double total);

  Grid grid_;
  double turn_;
  bool circles_earth_;
  double centre_x_ = kMissing;  ///< longitudes are shifted by multiples of 360 degrees to lie near this x
  Lists exact_;
  Lists bilinear_;
};

}  // namespace isohyet
