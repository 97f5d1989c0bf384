#include "isohyet/io/raster/cf_mapping.h"

#include <ogr_spatialref.h>

#include <memory>

namespace isohyet {
namespace {

CfMapping with_ellipsoid(CfMapping mapping, const OGRSpatialReference& crs) {
  mapping.parameters.insert({{"semi_major_axis", {crs.GetSemiMajor()}},
                             {"semi_minor_axis", {crs.GetSemiMinor()}},
                             {"longitude_of_prime_meridian", {crs.GetPrimeMeridian()}},
                             {"false_easting", {crs.GetProjParm(SRS_PP_FALSE_EASTING)}},
                             {"false_northing", {crs.GetProjParm(SRS_PP_FALSE_NORTHING)}}});
  return mapping;
}

/// The grid mapping for a Lambert conformal conic with one standard parallel and a scale factor. CF has no scale factor
/// for this projection, so it is converted to the equivalent form with two standard parallels.
CfMapping lambert_conformal(const OGRSpatialReference& one_parallel) {
  const std::unique_ptr<OGRSpatialReference> two(
      one_parallel.convertToOtherProjection(SRS_PT_LAMBERT_CONFORMAL_CONIC_2SP));
  const OGRSpatialReference& crs = two ? *two : one_parallel;
  const double origin = crs.GetNormProjParm(SRS_PP_LATITUDE_OF_ORIGIN);
  CfMapping mapping{"lambert_conformal_conic"};
  mapping.parameters["standard_parallel"] = {crs.GetNormProjParm(SRS_PP_STANDARD_PARALLEL_1, origin),
                                             crs.GetNormProjParm(SRS_PP_STANDARD_PARALLEL_2, origin)};
  mapping.parameters["latitude_of_projection_origin"] = {origin};
  mapping.parameters["longitude_of_central_meridian"] = {crs.GetNormProjParm(SRS_PP_CENTRAL_MERIDIAN)};
  return with_ellipsoid(std::move(mapping), crs);
}

CfMapping oblique_mercator(const OGRSpatialReference& crs) {
  CfMapping mapping{"oblique_mercator"};
  mapping.parameters["azimuth_of_central_line"] = {crs.GetNormProjParm(SRS_PP_AZIMUTH)};
  mapping.parameters["latitude_of_projection_origin"] = {crs.GetNormProjParm(SRS_PP_LATITUDE_OF_CENTER)};
  mapping.parameters["longitude_of_projection_origin"] = {crs.GetNormProjParm(SRS_PP_LONGITUDE_OF_CENTER)};
  mapping.parameters["scale_factor_at_projection_origin"] = {crs.GetNormProjParm(SRS_PP_SCALE_FACTOR, 1)};
  return with_ellipsoid(std::move(mapping), crs);
}

/// The CF grid mapping for Web Mercator. It gives an Earth radius and no ellipsoid, because the projection uses a
/// sphere although its datum has an ellipsoid.
CfMapping web_mercator(const OGRSpatialReference& crs) {
  CfMapping mapping{"mercator"};
  for (const char* name : {"longitude_of_projection_origin", "standard_parallel", "false_easting", "false_northing"})
    mapping.parameters[name] = {0};
  mapping.parameters["earth_radius"] = {crs.GetSemiMajor()};
  return mapping;
}

}  // namespace

std::optional<CfMapping> mapping_that_gdal_lacks(const OGRSpatialReference& crs) {
  const char* stated = crs.GetAttrValue("PROJECTION");
  const std::string projection = stated != nullptr ? stated : "";
  if (projection == SRS_PT_LAMBERT_CONFORMAL_CONIC_1SP) return lambert_conformal(crs);
  if (projection == SRS_PT_HOTINE_OBLIQUE_MERCATOR_AZIMUTH_CENTER) return oblique_mercator(crs);
  OGRSpatialReference web;
  web.importFromEPSG(3857);
  web.SetAxisMappingStrategy(crs.GetAxisMappingStrategy());
  if (crs.IsSame(&web) != 0) return web_mercator(crs);
  return {};
}

}  // namespace isohyet
