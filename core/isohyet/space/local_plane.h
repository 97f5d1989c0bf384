#pragma once

#include <memory>

#include "isohyet/space/shape.h"
#include "isohyet/space/space.h"

struct PJconsts;
struct pj_ctx;

namespace isohyet {

/// A local coordinate plane in metres, centred on one shape, in which areas are true. It is the shape's own CRS if that
/// is projected, and otherwise a Lambert azimuthal equal-area projection. Not thread-safe.
class LocalPlane {
 public:
  /// `crs` must be either a projected CRS that is true to scale, or WGS 84.
  LocalPlane(const Shape& shape, const Crs& crs);

  Point to_plane(Point point) const;
  Point from_plane(Point point) const;
  std::vector<Point> to_plane(std::span<const Point> points) const;
  Shape to_plane(Shape shape) const;
  Shape from_plane(Shape shape) const;

 private:
  Point origin_;
  double metres_per_unit_;
  std::shared_ptr<pj_ctx> context_;
  std::shared_ptr<PJconsts> projection_;
};

/// The area of each catchment: planar if the layer's CRS is true to scale, and otherwise on the ellipsoid.
std::vector<double> areas_km2(const CatchmentLayer& layer);

}  // namespace isohyet
