#pragma once

#include <filesystem>

namespace isohyet {

/// Whether the path ends in .gpkg and names an existing file that is not empty.
bool is_existing_geopackage(const std::filesystem::path& path);

/// Throws InputError if the GeoPackage at `path` cannot be opened for adding layers.
void check_geopackage(const std::filesystem::path& path);

/// Copies every layer of one GeoPackage into another in one transaction, replacing layers with the same names. The
/// target is updated in place, so another program that has it open does not lose edits that are still in the
/// write-ahead log.
void merge_geopackage(const std::filesystem::path& source, const std::filesystem::path& target);

}  // namespace isohyet
