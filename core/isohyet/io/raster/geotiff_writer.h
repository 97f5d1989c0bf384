#pragma once

#include "isohyet/io/raster/raster_writer.h"

namespace isohyet {

/// Each band's description is its label. Dated bands also have the metadata DATE, START and END.
std::unique_ptr<RasterSink> create_geotiff(const std::filesystem::path& path, const RasterDescription& description,
                                           const std::vector<std::string>& creation_options);

}  // namespace isohyet
