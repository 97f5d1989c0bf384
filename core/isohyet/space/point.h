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

/// An axis-aligned bounding box. It is empty until a point is included.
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
  /// Whether the box's coordinates are within the range of longitudes and latitudes in degrees.
  bool fits_degrees() const { return x_min >= -360 && x_max <= 360 && y_min >= -90 && y_max <= 90; }
  Point centre() const { return {(x_min + x_max) / 2, (y_min + y_max) / 2}; }
};

}  // namespace isohyet
