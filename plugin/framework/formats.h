#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// The file formats that this engine's GDAL supports. For a format that only QGIS's GDAL reads, the QGIS plugin passes
/// the engine a converted copy.
struct Formats {
  std::vector<std::string> drivers;  ///< the short names of GDAL's drivers, such as "GTiff"
  std::vector<std::string> tiff_compressions;
  std::vector<std::string> vector_outputs;  ///< extensions of the vector formats that can be written
};

Formats known_formats();

}  // namespace isohyet
