#include "isohyet/space/coverage.h"

#include <algorithm>
#include <cmath>

namespace isohyet {
namespace {

// Adds the part of a polygon's edge that lies in one row of cells. By Green's theorem, the edge adds its signed height
// to the coverage of every cell on its right, and a part of that height to the cells that it crosses. `changes` holds
// the differences in covered fraction from each cell of the row to the next, so only the crossed cells need updating.

void add_within_row(std::span<double> changes, double left, double right, double height) {
  const auto width = static_cast<double>(changes.size() - 1);
  if (left >= width) return;
  if (right <= 0) {
    changes[0] += height;
    return;
  }
  const auto add_within_cell = [changes](double middle, double part) {
    const std::size_t column = std::min(static_cast<std::size_t>(middle), changes.size() - 2);
    const double passed_on = part * (middle - static_cast<double>(column));
    changes[column] += part - passed_on;
    changes[column + 1] += passed_on;
  };
  if (right - left < 1e-12) {
    add_within_cell(std::max(left, 0.0), height);
    return;
  }
  const double slope = height / (right - left);
  if (left < 0) changes[0] -= slope * left;
  const double end = std::min(right, width);
  double x = std::max(left, 0.0);
  while (x < end) {
    const double next = std::min(std::floor(x) + 1, end);
    add_within_cell((x + next) / 2, slope * (next - x));
    x = next;
  }
}

void add_edge(Matrix<double>& changes, Point from, Point to, double sign) {
  if (from.y > to.y) {
    std::swap(from, to);
    sign = -sign;
  }
  const auto x_at = [&](double y) { return from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y)); };
  const double end = std::min(to.y, static_cast<double>(changes.rows()));
  double y = std::max(from.y, 0.0);
  while (y < end) {
    const double next = std::min(std::floor(y) + 1, end);
    const double a = x_at(y);
    const double b = x_at(next);
    add_within_row(changes.row(static_cast<std::size_t>(y)), std::min(a, b), std::max(a, b), sign * (next - y));
    y = next;
  }
}

}  // namespace

Matrix<double> coverage(std::span<const Polygon> polygons, const Grid& grid, const Window& window) {
  const auto in_cells = [&](Point point) {
    return Point{(point.x - grid.top_left.x) / grid.cell.x - static_cast<double>(window.column),
                 (grid.top_left.y - point.y) / grid.cell.y - static_cast<double>(window.row)};
  };
  Matrix<double> changes(window.rows, window.columns + 1);
  for (const Polygon& polygon : polygons) {
    for (std::size_t r = 0; r < polygon.size(); ++r) {
      const Ring& ring = polygon[r];
      const double sign = (signed_area(ring) > 0) == (r == 0) ? 1 : -1;
      Point previous = in_cells(ring.front());
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point next = in_cells(ring[i]);
        add_edge(changes, previous, next, sign);
        previous = next;
      }
    }
  }

  constexpr double kRoundingNoise = 1e-12;
  Matrix<double> shares(window.rows, window.columns);
  for (std::size_t row = 0; row < window.rows; ++row) {
    double share = 0;
    for (std::size_t column = 0; column < window.columns; ++column) {
      share += changes(row, column);
      shares(row, column) = share < kRoundingNoise ? 0 : std::min(share, 1.0);
    }
  }
  return shares;
}

}  // namespace isohyet
