#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/compat/released_names.h"
#include "isohyet/space/shape.h"

namespace isohyet {

/// The Voronoi cells, or Thiessen polygons, of one shape, for one set of reporting sites after another.
///
/// A cell is the shape's box cut by one bisector after another. Unlike a whole diagram from GEOS, that needs no
/// special case for one, two or collinear sites, and a cell whose neighbours did not change keeps its area.
class VoronoiCells {
 public:
  struct Cell {
    std::size_t site;
    Ring outline;  ///< convex, and not clipped to the shape
    double area;   ///< of the shape inside the outline
    double share;  ///< of the shape's area
  };

  VoronoiCells(Shape shape, std::vector<Point> sites);

  /// The cells that reach into the shape. Of coincident sites, the first one listed gets the cell.
  std::vector<Cell> cells(std::span<const std::uint8_t> reported);

 private:
  struct Known {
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
  std::vector<std::vector<std::size_t>> neighbours_;  ///< of each site, nearest first; filled when first needed
  std::vector<Known> known_;
};

}  // namespace isohyet
