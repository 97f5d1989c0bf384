#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// What this engine's GDAL can do. QGIS's may do more, and the bridge then hands over a copy.
struct Formats {
  std::vector<std::string> drivers;  ///< GDAL's short names
  std::vector<std::string> tiff_compressions;
  std::vector<std::string> vector_outputs;  ///< extensions
};

Formats known_formats();

}  // namespace isohyet
