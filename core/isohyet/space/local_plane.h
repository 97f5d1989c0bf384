#pragma once

#include <memory>

#include "isohyet/space/shape.h"
#include "isohyet/space/space.h"

struct PJconsts;
struct pj_ctx;

namespace isohyet {

/// A plane in metres around one shape, in which areas are true: the CRS itself if that is projected, and
/// otherwise Lambert's equal-area plane. For one thread at a time.
class LocalPlane {
 public:
  /// `crs` is true to scale, or is WGS 84.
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
