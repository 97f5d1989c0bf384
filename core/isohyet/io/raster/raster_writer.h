#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "isohyet/space/raster.h"

namespace isohyet {

/// Creates a Float32 raster file: NetCDF if the name ends in .nc, or GeoTIFF for .tif or .tiff. A GeoTIFF is tiled and
/// compressed unless `creation_options` (GDAL's NAME=VALUE) say otherwise. `path` should be a StagedFile's path. Throws
/// InputError for a raster that is too large, an unknown extension or a bad option.
std::unique_ptr<RasterSink> create_raster(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options = {});

}  // namespace isohyet
