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
  /// Copies a GDAL spatial reference; null gives an unknown CRS.
  explicit Crs(const OGRSpatialReference* reference);
  /// Parses a CRS from a code such as "EPSG:23030", from WKT or from a PROJ string. Throws InputError.
  static Crs parse(const std::string& definition);
  static Crs wgs84();

  bool known() const { return state_ != nullptr; }
  bool geographic() const;
  /// Whether the CRS is geographic or projected. False for an unknown CRS, and for a local engineering grid that is not
  /// tied to the Earth.
  bool on_earth() const;
  /// The geographic CRS on which this projected CRS is based; any other CRS is returned unchanged. The two share a
  /// datum, so PROJ need not search for a datum shift between them.
  Crs unprojected() const;
  /// The length of one coordinate unit in metres: 1 for metres, 0.3048 for feet. For a geographic CRS, it is the length
  /// of one angular unit along the equator.
  double metres_per_unit() const;
  /// The size of a geographic CRS's angular unit in degrees: 1, or 0.9 for the grads of some old systems.
  double degrees_per_unit() const;
  /// The length in metres of the CRS's vertical unit, or 0 if the CRS has no vertical part.
  double metres_per_height_unit() const;
  /// The name of the projection method, such as "Transverse Mercator". Empty if the CRS is not projected.
  std::string projection_name() const;
  /// A name to show in messages: the authority code, such as "EPSG:23030", or else the CRS's descriptive name.
  std::string name() const;
  std::string wkt() const;
  /// The underlying GDAL object, which only one thread at a time may use. Null if the CRS is unknown.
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
  /// Throws InputError if PROJ has no transformation between the two systems.
  Transform(const Crs& from, const Crs& to);

  bool is_identity() const { return state_ == nullptr; }
  /// Converts the points in place. A point that cannot be converted becomes NaN.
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
