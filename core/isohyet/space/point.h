#pragma once

#include <algorithm>
#include <limits>

namespace isohyet {

/// Coordinates in some CRS, always east then north.
struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

/// An upright rectangle; empty until something is included.
struct Box {
  double x_min = std::numeric_limits<double>::infinity();
  double x_max = -std::numeric_limits<double>::infinity();
  double y_min = std::numeric_limits<double>::infinity();
  double y_max = -std::numeric_limits<double>::infinity();

  void include(Point point) {
    x_min = std::min(x_min, point.x);
    x_max = std::max(x_max, point.x);
    y_min = std::min(y_min, point.y);
    y_max = std::max(y_max, point.y);
  }
  double width() const { return x_max - x_min; }
  double height() const { return y_max - y_min; }
  Point centre() const { return {(x_min + x_max) / 2, (y_min + y_max) / 2}; }
};

}  // namespace isohyet
