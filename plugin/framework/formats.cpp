#include "framework/formats.h"

#include <cpl_minixml.h>
#include <cpl_string.h>
#include <gdal.h>

#include "isohyet/io/files/gdal_dataset.h"

namespace isohyet {
namespace {

/// The supported GeoTIFF compressions. GDAL lists them only as the values of the COMPRESS creation option.
std::vector<std::string> tiff_compressions() {
  const CPLXMLTreeCloser options(CPLParseXMLString(GDALGetDriverCreationOptionList(GDALGetDriverByName("GTiff"))));
  std::vector<std::string> names;
  for (const CPLXMLNode* option = options->psChild; option != nullptr; option = option->psNext) {
    if (std::string_view(CPLGetXMLValue(option, "name", "")) != "COMPRESS") continue;
    for (const CPLXMLNode* value = option->psChild; value != nullptr; value = value->psNext) {
      if (value->eType == CXT_Element) names.emplace_back(CPLGetXMLValue(value, nullptr, ""));
    }
  }
  return names;
}

}  // namespace

Formats known_formats() {
  register_gdal_drivers();
  Formats formats{.tiff_compressions = tiff_compressions()};
  for (int i = 0; i < GDALGetDriverCount(); ++i) {
    GDALDriverH driver = GDALGetDriver(i);
    const auto item = [driver](const char* name) { return GDALGetMetadataItem(driver, name, nullptr); };
    formats.drivers.emplace_back(GDALGetDriverShortName(driver));
    if (item(GDAL_DCAP_VECTOR) == nullptr || item(GDAL_DCAP_CREATE) == nullptr) continue;
    const CPLStringList extensions(CSLTokenizeString(item(GDAL_DMD_EXTENSIONS)));
    for (int k = 0; k < extensions.size(); ++k) formats.vector_outputs.emplace_back(extensions[k]);
  }
  return formats;
}

}  // namespace isohyet
