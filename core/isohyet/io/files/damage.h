#pragma once

#include <string>

class GDALDataset;

/// Checks for truncated and corrupted files, which several libraries would silently read as zeros or only in part. Each
/// check throws InputError. `shown` is the path to show in the message.
namespace isohyet {

/// Checks the length and CRC of an archive member or a gzipped file, by reading it to its end. Does nothing for any
/// other path.
void check_packed_file(const std::string& path, const std::string& shown);
/// Checks the CRC of a zip file's uncompressed ("stored") members, because GDAL checks only the compressed ones.
void check_stored_members(const std::string& archive, const std::string& shown);
/// Checks that a classic NetCDF file is as long as its header implies. Does nothing for other formats.
void check_classic_netcdf(const std::string& path, const std::string& shown);
/// Checks that a GeoTIFF, GRIB, ASCII or raw binary grid is not truncated. Does nothing for other formats.
void check_raster_length(GDALDataset& dataset, const std::string& shown);

}  // namespace isohyet
