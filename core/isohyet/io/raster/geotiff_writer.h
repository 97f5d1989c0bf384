#pragma once

#include "isohyet/io/raster/raster_writer.h"

namespace isohyet {

/// Creates a GeoTIFF to be written one square window of one band at a time. Each band's description is its date or
/// name, and dated bands also get the metadata items DATE, START and END.
std::unique_ptr<RasterSink> create_geotiff(const std::filesystem::path& path, const RasterDescription& description,
                                           const std::vector<std::string>& creation_options);

}  // namespace isohyet
