#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "isohyet/space/raster.h"

namespace isohyet {

/// A Float32 GeoTIFF, tiled and compressed unless `creation_options` (GDAL's NAME=VALUE) say otherwise;
/// or NetCDF if the name ends in .nc.
/// Throws InputError for a raster past the limits, an unknown extension or a bad option. Write to a StagedFile's path.
std::unique_ptr<RasterSink> create_raster(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options = {});

}  // namespace isohyet
