#pragma once

#include <cstddef>
#include <vector>

#include "isohyet/space/crs.h"

namespace isohyet {

/// A rectangle of a raster's cells. Rows count down from the top.
struct Window {
  std::size_t column = 0;
  std::size_t row = 0;
  std::size_t columns = 0;
  std::size_t rows = 0;

  std::size_t size() const { return columns * rows; }
  /// Splits this window into windows of at most the given size, listed row by row.
  std::vector<Window> split(std::size_t most_columns, std::size_t most_rows) const;
};

/// The geometry of a north-up raster: its CRS, corner, cell size and dimensions.
struct Grid {
  Crs crs;
  Point top_left;
  Point cell;  ///< a cell's width and height, in the CRS's unit
  std::size_t columns = 0;
  std::size_t rows = 0;

  /// The smallest grid over `box` whose cell edges are multiples of the cell size, so that all such grids line up.
  static Grid aligned(const Crs& crs, const Box& box, double cell_size_m);
  /// The grid that starts at the top left of `extent`, and grows right and down to whole cells.
  static Grid from_extent(const Crs& crs, const Box& extent, double cell_size_m);
  /// A grid with the same cell size and alignment as this one, extended or cropped to cover `box`.
  Grid covering(const Box& box) const;

  Window all() const { return {0, 0, columns, rows}; }
  Box bounds() const;
  double cell_size_m() const { return cell.y * crs.metres_per_unit(); }
  Point centre_of(std::size_t column, std::size_t row) const {
    return {top_left.x + (static_cast<double>(column) + 0.5) * cell.x,
            top_left.y - (static_cast<double>(row) + 0.5) * cell.y};
  }
};

/// The largest of 1, 2, 5, 10, 20, ... (or 0.5, 0.2, ...) that is no more than `value`.
double round_number_below(double value);

/// Throws InputError if the number of `cells` exceeds `limit`. The message suggests the likely mistake in the cell
/// size.
void check_cell_count(double cells, std::size_t limit, double cell_size_m);

}  // namespace isohyet
