#pragma once

#include <filesystem>
#include <functional>

class GDALDataset;

namespace isohyet {

/// Makes a vector file in the format that its extension names, or opens a GeoPackage that is there, and has `fill`
/// write a layer into it. `fill` returns false if GDAL refused something.
/// Throws InputError for an unknown extension, and std::runtime_error if the disk is full.
void write_vector_file(const std::filesystem::path& path, const std::function<bool(GDALDataset&)>& fill);

}  // namespace isohyet
