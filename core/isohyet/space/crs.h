#pragma once

#include <memory>
#include <span>
#include <string>

#include "isohyet/space/point.h"

class OGRSpatialReference;

namespace isohyet {

/// A coordinate reference system, or none. Cheap to copy, and safe to share between threads.
class Crs {
 public:
  Crs() = default;
  /// Copies a GDAL reference; null gives an unknown CRS.
  explicit Crs(const OGRSpatialReference* reference);
  /// From "EPSG:23030", WKT or a PROJ string. Throws InputError.
  static Crs parse(const std::string& definition);
  static Crs wgs84();

  bool known() const { return state_ != nullptr; }
  bool geographic() const;
  /// False for a site grid that is not tied to the Earth.
  bool on_earth() const;
  /// The longitude and latitude that this CRS projects. Converting to it needs no search for a datum shift.
  Crs unprojected() const;
  /// For a projected CRS: 1 for metres, 0.3048 for feet. For a geographic one, a degree along the equator.
  double metres_per_unit() const;
  /// For a geographic CRS: 1, or 0.9 for the grads of some old ones.
  double degrees_per_unit() const;
  /// The unit of heights in metres, if the CRS has a vertical part; or else 0.
  double metres_per_height_unit() const;
  /// "Transverse Mercator"; empty unless it is projected.
  std::string projection_name() const;
  /// For messages: "EPSG:23030", or else its name.
  std::string name() const;
  std::string wkt() const;
  /// For GDAL calls, on one thread at a time. Null if unknown.
  const OGRSpatialReference* reference() const;
  bool operator==(const Crs& other) const;

 private:
  std::string stated_name() const;

  struct State;
  std::shared_ptr<const State> state_;
};

/// Converts coordinates between two systems, from any thread.
class Transform {
 public:
  /// Throws InputError if PROJ knows no way between them.
  Transform(const Crs& from, const Crs& to);

  bool is_identity() const { return state_ == nullptr; }
  /// In place. A point that cannot be converted becomes NaN.
  void apply(std::span<Point> points) const;
  Point operator()(Point point) const {
    apply({&point, 1});
    return point;
  }

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace isohyet
