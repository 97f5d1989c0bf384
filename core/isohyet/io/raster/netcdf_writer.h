#pragma once

#include "isohyet/io/raster/raster_writer.h"

namespace isohyet {

/// Creates a NetCDF-4 file that follows the CF conventions, with one variable on (time, y, x). Each chunk is a square
/// of one band, kBlockSide cells across, because rasters are computed and written in squares of that size.
/// Undated bands have a `band` dimension in place of time, or none if there is only one, and an ensemble adds a
/// `member` dimension. The creation options are COMPRESS=DEFLATE or NONE, and ZLEVEL.
std::unique_ptr<RasterSink> create_netcdf(const std::filesystem::path& path, const RasterDescription& description,
                                          const std::vector<std::string>& creation_options);

}  // namespace isohyet
