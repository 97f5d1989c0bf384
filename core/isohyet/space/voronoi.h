#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/compat/released_names.h"
#include "isohyet/space/shape.h"

namespace isohyet {

/// Computes the Voronoi cells (Thiessen polygons) within one shape, repeatedly, for different sets of reporting sites.
///
/// Each cell is the shape's bounding box, clipped by the perpendicular bisectors between its site and the others.
/// Unlike a whole diagram from GEOS, this needs no special case for one, two or collinear sites, and a cell's area can
/// be reused while its outline is unchanged.
class VoronoiCells {
 public:
  struct Cell {
    std::size_t site;
    /// The Voronoi cell within the catchment's bounding box: convex, and not clipped to the catchment itself.
    Ring outline;
    double area;   ///< the area of the part of the catchment's shape that lies in this Voronoi cell
    double share;  ///< the fraction of the whole shape's area that lies in this Voronoi cell
  };

  VoronoiCells(Shape shape, std::vector<Point> sites);

  /// The Voronoi cells that overlap the shape, built from only the sites (gauges) for which `reported` is not 0. If
  /// sites coincide, the first one listed gets the cell.
  std::vector<Cell> cells(std::span<const std::uint8_t> reported);

 private:
  struct CachedCell {
    Ring outline;
    double area = 0;
  };

  std::vector<std::size_t> candidates(std::span<const std::uint8_t> reported) const;
  Ring cell_outline(std::size_t site, std::span<const std::uint8_t> reported);
  double area_inside(const Ring& convex) const;

  Shape shape_;
  Box box_;
  std::vector<Point> sites_;
  std::vector<std::size_t> from_centre_;
  /// For each site, all the sites in order of distance from it. Each list is filled when it is first needed.
  std::vector<std::vector<std::size_t>> neighbours_;
  std::vector<CachedCell> cached_cells_;
};

}  // namespace isohyet
