#include "isohyet/space/grid.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

// A tolerance, as a fraction of a cell, so that rounding errors in coordinates do not add a row or a column.
constexpr double kCellSlack = 1e-7;

Point square_cell(const Crs& crs, double cell_size_m) {
  if (!(cell_size_m > 0) || !std::isfinite(cell_size_m)) {
    throw InputError("The cell size is {}. Give {} in metres, above 0.", cell_size_m, setting("cell-size"));
  }
  return {cell_size_m / crs.metres_per_unit(), cell_size_m / crs.metres_per_unit()};
}

}  // namespace

std::vector<Window> Window::split(std::size_t most_columns, std::size_t most_rows) const {
  std::vector<Window> parts;
  for (std::size_t r = 0; r < rows; r += most_rows) {
    for (std::size_t c = 0; c < columns; c += most_columns) {
      parts.push_back({column + c, row + r, std::min(most_columns, columns - c), std::min(most_rows, rows - r)});
    }
  }
  return parts;
}

Grid Grid::aligned(const Crs& crs, const Box& box, double cell_size_m) {
  return Grid{crs, {0, 0}, square_cell(crs, cell_size_m)}.covering(box);
}

Grid Grid::from_extent(const Crs& crs, const Box& extent, double cell_size_m) {
  return Grid{crs, {extent.x_min, extent.y_max}, square_cell(crs, cell_size_m)}.covering(extent);
}

Grid Grid::covering(const Box& box) const {
  const double left = std::floor((box.x_min - top_left.x) / cell.x + kCellSlack);
  const double top = std::floor((top_left.y - box.y_max) / cell.y + kCellSlack);
  const double width = std::max(1.0, std::ceil((box.x_max - top_left.x) / cell.x - kCellSlack) - left);
  const double height = std::max(1.0, std::ceil((top_left.y - box.y_min) / cell.y - kCellSlack) - top);
  check_cell_count(width * height, limits::kRasterCells, cell_size_m());
  // GDAL stores a raster's width and height as int.
  check_cell_count(std::max(width, height), limits::kRasterCells / 4, cell_size_m());
  return {crs,
          {top_left.x + left * cell.x, top_left.y - top * cell.y},
          cell,
          static_cast<std::size_t>(width),
          static_cast<std::size_t>(height)};
}

Box Grid::bounds() const {
  return {top_left.x, top_left.x + static_cast<double>(columns) * cell.x,
          top_left.y - static_cast<double>(rows) * cell.y, top_left.y};
}

double round_number_below(double value) {
  const double decade = std::pow(10.0, std::floor(std::log10(value)));
  for (const double step : {5.0, 2.0}) {
    if (step * decade <= value) return step * decade;
  }
  return decade;
}

void check_cell_count(double cells, std::size_t limit, double cell_size_m) {
  if (cells <= static_cast<double>(limit)) return;
  throw InputError(
      "A cell size of {} m makes {} cells, and the limit is {}. {}", cell_size_m, significant(cells, 2),
      significant(static_cast<double>(limit), 2),
      cell_size_m < 1 ? Message("{} is always in metres. If you meant degrees, {} instead.", setting("cell-size"),
                                pass("cell-degrees", significant(cell_size_m)))
                      : Message("Pass a larger {} (in metres, not degrees), or a smaller area.", setting("cell-size")));
}

}  // namespace isohyet
