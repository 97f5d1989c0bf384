#pragma once

#include "isohyet/io/raster/raster_writer.h"

namespace isohyet {

/// NetCDF-4 by the CF conventions: one variable on (time, y, x), chunked as the blocks come. Bands with no date give
/// a variable on (y, x). The options are COMPRESS=DEFLATE or NONE, and ZLEVEL.
std::unique_ptr<RasterSink> create_netcdf(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options);

}  // namespace isohyet
