#include "isohyet/space/overlay.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <stdexcept>

#include "isohyet/base/missing.h"

namespace isohyet {
namespace {

/// A GEOS context, with conversions to and from its geometries.
class Geos {
 public:
  using Geometry = std::unique_ptr<GEOSGeometry, std::function<void(GEOSGeometry*)>>;

  Geos() : context_(GEOS_init_r(), &GEOS_finish_r) {
    GEOSContext_setErrorMessageHandler_r(
        handle(), [](const char* message, void* error) { *static_cast<std::string*>(error) = message; }, &error_);
  }

  GEOSContextHandle_t handle() const { return context_.get(); }

  Geometry own(GEOSGeometry* geometry) const {
    if (geometry == nullptr) throw std::runtime_error("A polygon operation failed: " + error_);
    return {geometry, [context = handle()](GEOSGeometry* owned) { GEOSGeom_destroy_r(context, owned); }};
  }

  Geometry from(const Shape& shape, int collection = GEOS_MULTIPOLYGON) const {
    std::vector<GEOSGeometry*> polygons;
    for (const Polygon& polygon : shape) {
      std::vector<GEOSGeometry*> rings;
      for (const Ring& ring : polygon) {
        rings.push_back(own(GEOSGeom_createLinearRing_r(handle(), points_of(ring))).release());
      }
      polygons.push_back(
          GEOSGeom_createPolygon_r(handle(), rings[0], rings.data() + 1, static_cast<unsigned>(rings.size() - 1)));
    }
    return own(
        GEOSGeom_createCollection_r(handle(), collection, polygons.data(), static_cast<unsigned>(polygons.size())));
  }

  /// Takes ownership of `result`, and returns its polygons. Points and lines, which arise where shapes only touch, are
  /// dropped.
  Shape shape_of(GEOSGeometry* result) const {
    const Geometry owned = own(result);
    Shape shape;
    std::vector<const GEOSGeometry*> pending{owned.get()};
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const GEOSGeometry* geometry = pending[next];
      const int type = GEOSGeomTypeId_r(handle(), geometry);
      if (type == GEOS_POLYGON && GEOSisEmpty_r(handle(), geometry) == 0) {
        Polygon& polygon = shape.emplace_back(1, ring_of(GEOSGetExteriorRing_r(handle(), geometry)));
        for (int i = 0; i < GEOSGetNumInteriorRings_r(handle(), geometry); ++i) {
          polygon.push_back(ring_of(GEOSGetInteriorRingN_r(handle(), geometry, i)));
        }
      } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
        for (int i = 0; i < GEOSGetNumGeometries_r(handle(), geometry); ++i) {
          pending.push_back(GEOSGetGeometryN_r(handle(), geometry, i));
        }
      }
    }
    return shape;
  }

  GEOSCoordSequence* points_of(const Ring& ring) const {
    return GEOSCoordSeq_copyFromBuffer_r(handle(), &ring.front().x, static_cast<unsigned>(ring.size()), 0, 0);
  }

  Ring ring_of(const GEOSGeometry* geometry) const {
    Ring ring(static_cast<std::size_t>(GEOSGetNumCoordinates_r(handle(), geometry)));
    GEOSCoordSeq_copyToBuffer_r(handle(), GEOSGeom_getCoordSeq_r(handle(), geometry), &ring.front().x, 0, 0);
    return ring;
  }

 private:
  std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context_;
  std::string error_;
};

}  // namespace

bool is_valid(const Shape& shape) {
  const Geos geos;
  return GEOSisValid_r(geos.handle(), geos.from(shape).get()) == 1;
}

Shape repaired(const Shape& shape) {
  const Geos geos;
  const auto destroy = [&geos](GEOSMakeValidParams* owned) { GEOSMakeValidParams_destroy_r(geos.handle(), owned); };
  const std::unique_ptr<GEOSMakeValidParams, decltype(destroy)> options(GEOSMakeValidParams_create_r(geos.handle()),
                                                                        destroy);
  // The default, even-odd method would turn the overlap of two parts into a hole.
  GEOSMakeValidParams_setMethod_r(geos.handle(), options.get(), GEOS_MAKE_VALID_STRUCTURE);
  return geos.shape_of(GEOSMakeValidWithParams_r(geos.handle(), geos.from(shape).get(), options.get()));
}

Point centroid(const Shape& shape) {
  const Geos geos;
  const Geos::Geometry centre = geos.own(GEOSGetCentroid_r(geos.handle(), geos.from(shape).get()));
  Point point{kMissing, kMissing};
  GEOSGeomGetX_r(geos.handle(), centre.get(), &point.x);
  GEOSGeomGetY_r(geos.handle(), centre.get(), &point.y);
  return point;
}

Shape densified(const Shape& shape, double longest) {
  // When a ring is densified, its edges are never cut shorter than its diagonal divided by this. More vertices could
  // exhaust memory if the coordinates are in the wrong CRS.
  constexpr double kMostPiecesAcross = 10'000;
  const Geos geos;
  Shape result = shape;
  for (Polygon& polygon : result) {
    for (Ring& ring : polygon) {
      const Box box = bounds(ring);
      const double tolerance = std::max(longest, std::hypot(box.width(), box.height()) / kMostPiecesAcross);
      // Densify the ring as a line, because GEOS would also validate and rebuild a polygon.
      const Geos::Geometry line = geos.own(GEOSGeom_createLineString_r(geos.handle(), geos.points_of(ring)));
      const Geos::Geometry dense = geos.own(GEOSDensify_r(geos.handle(), line.get(), tolerance));
      // Keep the original ring if the densified one has under four points, which can happen because GEOS drops repeated
      // points.
      if (GEOSGetNumCoordinates_r(geos.handle(), dense.get()) >= 4) ring = geos.ring_of(dense.get());
    }
  }
  return result;
}

Shape intersection(const Shape& a, const Shape& b) {
  const Geos geos;
  return geos.shape_of(GEOSIntersection_r(geos.handle(), geos.from(a).get(), geos.from(b).get()));
}

std::vector<std::vector<std::vector<Point>>> clipped(std::span<const std::vector<Point>> lines, const Shape& shape) {
  const Geos geos;
  const Geos::Geometry outline = geos.from(shape);
  const auto destroy = [&geos](const GEOSPreparedGeometry* owned) { GEOSPreparedGeom_destroy_r(geos.handle(), owned); };
  const std::unique_ptr<const GEOSPreparedGeometry, decltype(destroy)> indexed(
      GEOSPrepare_r(geos.handle(), outline.get()), destroy);
  std::vector<std::vector<std::vector<Point>>> results;
  for (const std::vector<Point>& points : lines) {
    std::vector<std::vector<Point>>& parts = results.emplace_back();
    if (points.size() < 2) continue;
    const Geos::Geometry line = geos.own(GEOSGeom_createLineString_r(geos.handle(), geos.points_of(points)));
    if (GEOSPreparedContainsProperly_r(geos.handle(), indexed.get(), line.get()) == 1) {
      parts.push_back(points);
    } else if (GEOSPreparedIntersects_r(geos.handle(), indexed.get(), line.get()) == 1) {
      const Geos::Geometry inside = geos.own(GEOSIntersection_r(geos.handle(), line.get(), outline.get()));
      // Merge the clipped pieces of the line. That rejoins a closed line that was split at its start, and drops points
      // where a line only touches the shape.
      const Geos::Geometry merged = geos.own(GEOSLineMerge_r(geos.handle(), inside.get()));
      for (int i = 0; i < GEOSGetNumGeometries_r(geos.handle(), merged.get()); ++i) {
        const GEOSGeometry* part = GEOSGetGeometryN_r(geos.handle(), merged.get(), i);
        if (GEOSisEmpty_r(geos.handle(), part) == 0) parts.push_back(geos.ring_of(part));
      }
    }
  }
  return results;
}

Shape united(std::span<const Catchment> catchments) {
  Shape all;
  for (const Catchment& catchment : catchments) {
    // Reprojection can turn edges that only touched into edges that cross, which makes the shape invalid.
    const Shape shape = is_valid(catchment.shape) ? catchment.shape : repaired(catchment.shape);
    all.insert(all.end(), shape.begin(), shape.end());
  }
  const Geos geos;
  return geos.shape_of(GEOSUnaryUnion_r(geos.handle(), geos.from(all, GEOS_GEOMETRYCOLLECTION).get()));
}

}  // namespace isohyet
