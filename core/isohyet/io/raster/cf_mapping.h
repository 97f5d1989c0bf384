#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

class OGRSpatialReference;

namespace isohyet {

/// A map projection's name and parameters as NetCDF files state them: a grid mapping of appendix F of the CF
/// conventions.
struct CfMapping {
  std::string name;
  std::map<std::string, std::vector<double>> parameters;
};

/// The CF grid mapping of a projection that CF supports but that GDAL writes wrongly or not at all. Empty for any other
/// CRS.
std::optional<CfMapping> mapping_that_gdal_lacks(const OGRSpatialReference& crs);

}  // namespace isohyet
