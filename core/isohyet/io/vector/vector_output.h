#pragma once

#include <filesystem>
#include <functional>

class GDALDataset;

namespace isohyet {

/// Creates a vector file in the format of the path's extension, or opens an existing GeoPackage, and calls `fill` to
/// write a layer into it. `fill` returns false if a GDAL call failed. Throws InputError for an unknown extension, and
/// std::runtime_error if the disk is full.
void write_vector_file(const std::filesystem::path& path, const std::function<bool(GDALDataset&)>& fill);

}  // namespace isohyet
